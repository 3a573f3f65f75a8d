import { workerData } from 'node:worker_threads';
import { type WorkerInput, claimBatches, readBatch } from './pool.js';
import type { ReadJob } from './read.js';

const { settings, next, port, ...input } = workerData as WorkerInput;
const jobs = JSON.parse(input.jobs) as ReadJob[];
for (const batch of claimBatches(next, jobs))
  port.postMessage(JSON.stringify([batch, readBatch(jobs, batch, settings)]));
