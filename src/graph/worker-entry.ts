import { workerData } from 'node:worker_threads';
import { type WorkerInput, claimBatches, readBatch } from './pool.js';

const { jobs, settings, next, port } = workerData as WorkerInput;
for (const batch of claimBatches(next, jobs)) port.postMessage([batch, readBatch(jobs, batch, settings)]);
