import { parentPort } from 'node:worker_threads';
import { stampAll } from './stamp-helper.js';

parentPort!.once('message', stampAll);
