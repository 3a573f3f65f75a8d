// In a large project, a second thread stamps the files of the cache while the first lists the folders.
import { bundleFile } from '../../base/on-demand.js';
import { STAMP, takeStamp } from './stamps.js';

export interface StampJob {
  readonly root: string;
  /** Joined by NUL, which is several times faster to send than a list. */
  readonly files: string;
  readonly now: number;
  readonly stamps: Float64Array;
  /** The helper works from the last file to the first. This is the lowest index that it has finished. */
  readonly reached: Int32Array;
}

export interface StampHelper {
  start(root: string, files: readonly string[]): void;
  /** The stamps of those files, if the helper has got to this one. Nothing ever waits for it. */
  stampsWith(index: number): Float64Array | undefined;
}

/** Undefined where no thread can be had. */
export function startStampHelper(): StampHelper | undefined {
  let job: StampJob | undefined;
  try {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(bundleFile('stamper'), { execArgv: [], resourceLimits: { codeRangeSizeMb: 32 } });
    worker.on('error', () => {}).unref();
    return {
      start(root, files) {
        const stamps = new Float64Array(new SharedArrayBuffer(8 * STAMP * files.length));
        const reached = new Int32Array(new SharedArrayBuffer(4)).fill(files.length);
        worker.postMessage((job = { root, files: files.join('\0'), now: Date.now(), stamps, reached }));
      },
      stampsWith: (index) => (job && index >= Atomics.load(job.reached, 0) ? job.stamps : undefined),
    };
  } catch {
    return undefined;
  }
}

export function stampAll({ root, files, now, stamps, reached }: StampJob): void {
  const paths = files.split('\0');
  for (let index = paths.length - 1; index >= 0; index -= 1) {
    takeStamp(stamps, index, `${root}/${paths[index]}`, now);
    Atomics.store(reached, 0, index);
  }
}
