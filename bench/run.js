// npm run bench -- [--rounds N] [--only small,large,app-small,app-large,rules,editor,explorer,scale] [--keep FOLDER] [--everyone]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { buildApplication, git } from './application.js';
import { buildCorpus, fetchSources, writeJson } from './corpus.js';
import { measureTyping } from './editor.js';
import { measureExplorer } from './explorer.js';
import { execute, phases, race, watchLatency } from './measure.js';
import { ARCH_CHECK, OURS, WORKING_DAY, installPeers, peersIn, writePolicies } from './tools.js';

const { values: options } = parseArgs({
  options: {
    rounds: { type: 'string', default: '11' },
    only: { type: 'string', default: 'small,large,app-small,app-large,rules,editor,explorer' },
    keep: { type: 'string' },
    everyone: { type: 'boolean' },
  },
});
if (process.platform !== 'linux' || process.arch !== 'x64') {
  console.error('The pinned peers are binaries for Linux on x64, so the benchmark runs only there.');
  process.exit(2);
}
const rounds = Number(options.rounds);
const parts = options.only.split(',');
const work = path.resolve(options.keep ?? fs.mkdtempSync(path.join(os.tmpdir(), 'arch-check-bench-')));
const built = new Map();

async function corpus(copies) {
  if (built.has(copies)) return built.get(copies);
  const root = path.join(work, `copies-${copies}`);
  const size = buildCorpus(path.join(work, 'sources'), root, copies);
  writePolicies(root);
  // The cache trusts the times of a file only once they are two seconds old.
  await sleep(2500);
  built.set(copies, { root, ...size });
  return built.get(copies);
}

async function application(files) {
  const root = path.join(work, `application-${files}`);
  const size = buildApplication(root, files);
  writePolicies(root);
  git(root, 'add', '-A');
  git(root, 'commit', '-qm', 'Start');
  await sleep(2500);
  git(root, 'status');
  return { root, ...size };
}

const number = (value, digits = 0) =>
  Number.isNaN(value)
    ? 'n/a'
    : value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });

function printTable(title, head, rows) {
  console.log(
    `\n${title}\n\n${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`,
  );
}

async function field(title, { root, files, bytes }, ours) {
  const isSmall = files < 10_000;
  // The slowest peer takes minutes on a large corpus.
  const peers = peersIn(path.join(work, 'peers')).filter(
    ({ isVerySlow }) => isSmall || options.everyone || !isVerySlow,
  );
  const results = race([...ours, ...peers], root, rounds, isSmall ? 1 : 5);
  const ratio = (seconds, peer) => number(seconds / results.get(peer).seconds, 2);
  printTable(
    `${title}: ${number(files)} files, ${number(bytes / 1e6, 1)} MB`,
    ['Tool', 'Median s', 'Runs', '÷ rev-dep', '÷ fallow cold', 'Peak MB'],
    [...results].map(([name, { seconds, runs, megabytes }]) => [
      name,
      number(seconds, 3),
      runs,
      ratio(seconds, 'rev-dep'),
      ratio(seconds, 'fallow cold'),
      number(megabytes),
    ]),
  );
  console.log(`\n--watch, from a save to its report: ${number(await watchLatency(root, rounds))} ms`);
}

/** What the rules cost beside the scan, with a capture that makes over a thousand instances. */
async function rules() {
  const { root, files } = await corpus(10);
  const part = {
    dir: 'src/<area>/<copy>/<package>/<folder>',
    allow: [{ same: 'area' }, { captured: { area: ['core', 'platform'] } }],
  };
  const inner = { ...part, dir: `${part.dir}/<inner>` };
  const direct = { boundaries: { rest: { dir: 'src', allow: ['*'] }, part, inner }, checks: { unresolved: 'off' } };
  direct.boundaries.part.allow.push({ boundary: 'rest', nested: false });
  const chain = { from: { path: 'src/ui/**' }, to: { package: 'inversify' }, reach: 'transitive' };
  const rows = Object.entries({
    'all direct imports': direct,
    'those and a transitive rule': { ...direct, forbid: [chain] },
  }).map(([name, config]) => {
    writeJson(root, 'rules.json', config);
    const time = phases(['--no-cache', '-c', 'rules.json'], root, Math.min(rounds, 5));
    const scan = time('discover') + time('parse and resolve') + time('build graph');
    return [name, number(time('judge')), number(scan), number(time('judge') / scan, 2)];
  });
  const explained = JSON.parse(
    execute([...ARCH_CHECK, 'explain', 'src/new.ts', '--no-cache', '-c', 'rules.json', '-f', 'json'], root).output,
  );
  printTable(
    `${number(files)} files, ${number(explained.mayImport.length)} instances`,
    ['Judging', 'ms', 'Scan ms', '÷ scan'],
    rows,
  );
}

async function editor() {
  const { root, files } = await application(25_000);
  const at = (times, share) => number(times.toSorted((a, b) => a - b)[Math.floor((times.length - 1) * share)], 1);
  printTable(
    `Typing in one of ${number(files)} files: ms from a change to its diagnostics`,
    ['Edits', 'Body, median', 'Specifier, median', 'Specifier, 99th percentile', 'Slowest', 'Resident MB'],
    (await measureTyping(root)).map(({ edits, body, specifier, megabytes }) => [
      number(edits),
      at(body, 0.5),
      at(specifier, 0.5),
      at(specifier, 0.99),
      at([...body, ...specifier], 1),
      number(megabytes),
    ]),
  );
}

async function explorer() {
  const { summary, seconds, bytes, medians } = await measureExplorer((await corpus(10)).root, Math.min(rounds, 7));
  printTable(
    `${summary}. Written in ${number(seconds, 1)} s, ${number(bytes / 1e6, 1)} MB`,
    ['In Chromium', 'Median ms', '÷ empty page'],
    medians.map(([name, ms]) => [name, number(ms), number(ms / medians[0][1], 1)]),
  );
}

async function scale() {
  const [small, large] = [await corpus(10), await corpus(100)];
  const [before, after] = [small, large].map(({ root }) => race(OURS, root, Math.min(rounds, 3)));
  printTable(
    `From ${number(small.files)} to ${number(large.files)} files`,
    ['Tool', 'Median s', 'Growth', 'Peak MB', 'Growth'],
    [...after].map(([name, { seconds, megabytes }]) => [
      name,
      number(seconds, 2),
      number(seconds / before.get(name).seconds, 1),
      number(megabytes),
      number(megabytes / before.get(name).megabytes, 1),
    ]),
  );
}

try {
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  if (parts.some((name) => !/^app|editor/.test(name))) fetchSources(path.join(work, 'sources'));
  if (parts.some((name) => /small|large/.test(name))) installPeers(path.join(work, 'peers'));
  const runners = {
    small: async () => field('Libraries', await corpus(1), OURS),
    large: async () => field('Libraries', await corpus(10), OURS),
    'app-small': async () => field('Application', await application(2500), OURS),
    'app-large': async () => field('Application', await application(25_000), [...OURS, ...WORKING_DAY]),
    rules,
    editor,
    explorer,
    scale,
  };
  for (const name of parts) await runners[name]();
} finally {
  if (!options.keep) fs.rmSync(work, { recursive: true, force: true });
}
