import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import readline from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { PLANTED } from './corpus.js';
import { ARCH_CHECK, editOneFile } from './tools.js';

const GNU_TIME = '/usr/bin/time';

// Extra certificates slow every start of Node, and the peers would otherwise call home.
const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
const env = {
  ...inherited,
  NO_COLOR: '1',
  REV_DEP_TELEMETRY_OFF: 'true',
  FALLOW_TELEMETRY_DISABLED: '1',
  FALLOW_UPDATE_CHECK: 'off',
};

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function execute([program, ...args], cwd) {
  const start = performance.now();
  const { stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (error) throw error;
  return { seconds: (performance.now() - start) / 1000, output: stdout + stderr };
}

function runChecked(tool, root, wrapper = []) {
  tool.before?.(root);
  const run = execute([...wrapper, ...tool.command], root);
  tool.after?.(root);
  if (!run.output.includes(PLANTED))
    throw new Error(`${tool.name} did not report the planted violation:\n${run.output.slice(0, 2000)}`);
  return run;
}

/** Runs the tools in turn, round after round, so that a slow spell of the machine falls on all alike. */
export function race(tools, root, rounds, slowEvery = 1) {
  const wrapper = fs.existsSync(GNU_TIME) ? [GNU_TIME, '-f', 'peak-kb=%M'] : [];
  const results = tools.map((tool) => {
    // The first run fills the caches. Only the slowest tool has it as its one timed run.
    const first = runChecked(tool, root, wrapper);
    const { output } = tool.before ? runChecked(tool, root, wrapper) : first;
    return {
      tool,
      times: tool.isVerySlow ? [first.seconds] : [],
      megabytes: Number(/peak-kb=(\d+)/.exec(output)?.[1]) / 1024,
    };
  });
  for (let round = 0; round < rounds; round += 1) {
    for (const { tool, times } of results) {
      if (!tool.isVerySlow && (!tool.isSlow || round % slowEvery === 0)) times.push(runChecked(tool, root).seconds);
    }
  }
  return new Map(
    results.map(({ tool, times, megabytes }) => [tool.name, { seconds: median(times), runs: times.length, megabytes }]),
  );
}

/** The median milliseconds of each phase that `--timing` prints. */
export function phases(args, root, rounds) {
  const outputs = Array.from(
    { length: rounds },
    () => execute([...ARCH_CHECK, '--timing', '-o', '/dev/null', ...args], root).output,
  );
  return (name) => median(outputs.map((output) => Number(new RegExp(`^${name} +([\\d.]+) ms`, 'm').exec(output)[1])));
}

/** The median milliseconds from saving a file until `--watch` has reported. */
export async function watchLatency(root, rounds) {
  const child = spawn(ARCH_CHECK[0], [ARCH_CHECK[1], '--watch'], {
    cwd: root,
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const lines = readline.createInterface({ input: child.stderr })[Symbol.asyncIterator]();
  async function reported() {
    for (let line = await lines.next(); !line.value?.startsWith('Done in'); line = await lines.next()) {
      if (line.done) throw new Error('--watch stopped');
    }
  }
  const times = [];
  await reported();
  for (let round = 0; round < rounds; round += 1) {
    await sleep(200);
    const start = performance.now();
    editOneFile(root);
    await reported();
    times.push(performance.now() - start);
  }
  child.kill();
  return median(times);
}
