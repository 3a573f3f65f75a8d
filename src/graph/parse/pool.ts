import type { MessagePort, Worker } from 'node:worker_threads';
import { causeOf } from '../../base/errors.js';
import { bundleFile } from '../../base/on-demand.js';
import { type ReadJob, type ReadResult, type ReadSettings, readSource } from './read.js';

const BATCH = 64;
/** A thread must load the parser and warm up its compiler, which pays only from about this many files. */
const FILES_PER_THREAD = 2500;
const MAX_THREADS = 8;

/** Jobs and results travel as JSON, which is several times faster than cloning them. */
export interface WorkerInput {
  readonly jobs: string;
  readonly settings: ReadSettings;
  /** The number of the next batch, shared by all threads. */
  readonly next: Int32Array;
  readonly port: MessagePort;
}

export interface PoolOptions {
  /** The main thread counts as one. */
  readonly threads?: number;
  readonly onResult: (index: number, result: ReadResult) => void;
  readonly onNote: (note: string) => void;
  readonly workerFile?: string;
}

export function readBatch(jobs: readonly ReadJob[], batch: number, settings: ReadSettings): ReadResult[] {
  return jobs.slice(batch * BATCH, (batch + 1) * BATCH).map((job) => readSource(job, settings));
}

export function* claimBatches(next: Int32Array, jobs: readonly ReadJob[]): Generator<number> {
  for (let batch = Atomics.add(next, 0, 1); batch * BATCH < jobs.length; batch = Atomics.add(next, 0, 1)) yield batch;
}

/** Reads all jobs on the main thread and, where that pays, on workers beside it. Returns the threads used. */
export async function readAll(jobs: readonly ReadJob[], settings: ReadSettings, options: PoolOptions): Promise<number> {
  const batches = Math.ceil(jobs.length / BATCH);
  const open = new Set(Array.from({ length: batches }, (_, batch) => batch));
  const next = new Int32Array(new SharedArrayBuffer(4));
  const threads = Math.max(1, Math.min(options.threads ?? threadsFor(jobs.length), batches));
  let wake = (): void => {};

  function accept(batch: number, results: readonly ReadResult[]): void {
    if (!open.delete(batch)) return;
    results.forEach((result, index) => options.onResult(batch * BATCH + index, result));
    wake();
  }

  const helpers = new Set<Helper>();
  function lose(error: unknown): void {
    options.onNote(`A worker thread stopped (${causeOf(error)}); the main thread read its files.`);
  }
  for (let started = 1; started < threads; started += 1) {
    try {
      const helper = startHelper({ jobs, settings, next }, options.workerFile ?? bundleFile('worker'), accept);
      helpers.add(helper);
      let failure: unknown;
      helper.worker.on('error', (error) => (failure = error));
      helper.worker.on('exit', (code) => {
        if (!helpers.delete(helper)) return;
        helper.close();
        if (code !== 0) lose(failure ?? `exit code ${code}`);
        wake();
      });
    } catch (error) {
      lose(error);
    }
  }

  try {
    for (const batch of claimBatches(next, jobs)) {
      accept(batch, readBatch(jobs, batch, settings));
      for (const helper of helpers) helper.drain();
    }
    while (open.size > 0 && helpers.size > 0) await new Promise<void>((resolve) => (wake = resolve));
    for (const batch of open) accept(batch, readBatch(jobs, batch, settings));
  } finally {
    for (const helper of helpers) helper.close();
    helpers.clear();
  }
  return threads;
}

function threadsFor(files: number): number {
  if (files < 2 * FILES_PER_THREAD) return 1;
  const cores = process.getBuiltinModule('node:os').availableParallelism();
  return Math.min(cores, MAX_THREADS, Math.floor(files / FILES_PER_THREAD));
}

interface Helper {
  readonly worker: Worker;
  /** Takes the results that have arrived, without waiting for the event loop. */
  drain(): void;
  close(): void;
}

function startHelper(
  input: Pick<WorkerInput, 'settings' | 'next'> & { jobs: readonly ReadJob[] },
  file: string,
  accept: (batch: number, results: readonly ReadResult[]) => void,
): Helper {
  const threads = process.getBuiltinModule('node:worker_threads');
  const { port1, port2 } = new threads.MessageChannel();
  const worker = new threads.Worker(file, {
    workerData: { ...input, jobs: JSON.stringify(input.jobs), port: port2 } satisfies WorkerInput,
    transferList: [port2],
    execArgv: [],
    resourceLimits: { stackSizeMb: 8, codeRangeSizeMb: 32, maxYoungGenerationSizeMb: 24 },
  });
  const receive = (json: string): void => accept(...(JSON.parse(json) as [number, ReadResult[]]));
  port1.on('message', receive);
  function drain(): void {
    for (let got = threads.receiveMessageOnPort(port1); got; got = threads.receiveMessageOnPort(port1))
      receive(got.message);
  }
  return {
    worker,
    drain,
    close() {
      drain();
      port1.close();
      worker.unref();
    },
  };
}
