// The contestants, each with the same policy in its own format.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { APP_EDITED, git } from './application.js';
import { BOUNDARIES, EDITED, PLANTED, npm, writeJson } from './corpus.js';

const PEERS = [
  '@rev-dep/linux-x64@3.0.0',
  '@fallow-cli/linux-x64-gnu@3.54.0',
  'dependency-cruiser@17.4.3',
  'typescript@5.9.3',
];
const names = Object.keys(BOUNDARIES);
const denied = (name) => names.filter((other) => other !== name && !BOUNDARIES[name].allow.includes(other));

export const ARCH_CHECK = [process.execPath, path.join(import.meta.dirname, '../bin/arch-check.js')];

export function installPeers(folder) {
  fs.mkdirSync(folder, { recursive: true });
  writeJson(folder, 'package.json', { private: true });
  npm(['install', '--ignore-scripts', ...PEERS], folder);
}

export function writePolicies(root) {
  const boundaries = Object.fromEntries(
    names.map((name) => [name, { dir: `src/${name}`, allow: BOUNDARIES[name].allow }]),
  );
  // The libraries have no assets, so some imports lead nowhere. No peer is asked to report those.
  writeJson(root, 'arch-check.config.json', { boundaries, checks: { unresolved: 'off' } });
  writeJson(root, 'cycles.json', { boundaries, checks: { unresolved: 'off', 'file-cycle': 'error' } });
  const moduleBoundaries = names.map((name) => ({
    name,
    pattern: `src/${name}/**`,
    deny: denied(name).map((other) => `src/${other}/**`),
  }));
  writeJson(root, '.rev-dep.config.jsonc', { configVersion: '2.0', workspaces: [{ path: '.', moduleBoundaries }] });
  writeJson(root, '.fallowrc.json', {
    boundaries: {
      zones: names.map((name) => ({ name, patterns: [`src/${name}/**`] })),
      rules: names.map((name) => ({ from: name, allow: BOUNDARIES[name].allow })),
    },
  });
  writeJson(root, '.dependency-cruiser.json', {
    forbidden: names.map((name) => ({
      name,
      severity: 'error',
      from: { path: `^src/${name}/` },
      to: { path: `^src/(${denied(name).join('|')})/` },
    })),
    options: {
      tsConfig: { fileName: 'tsconfig.json' },
      tsPreCompilationDeps: true,
      doNotFollow: { path: 'node_modules' },
    },
  });
}

export function editOneFile(root) {
  const file = [EDITED, APP_EDITED].map((name) => path.join(root, name)).find((name) => fs.existsSync(name));
  fs.appendFileSync(file, `// edited ${Date.now()}\n`);
}

const ADDED = 'src/ui/added.ts';

function addOneFile(root) {
  fs.writeFileSync(path.join(root, ADDED), "export * from './edited';\n");
}

/** A commit in the making: a staged file with a finding, and an untracked one beside it. */
function stageAChange(root) {
  fs.appendFileSync(path.join(root, PLANTED), `// edited ${Date.now()}\n`);
  git(root, 'add', PLANTED);
  addOneFile(root);
}

/** `diff` is silent about the violation that the base has too. */
function addAViolation(root) {
  fs.appendFileSync(path.join(root, PLANTED), "import '@/ui/edited';\n");
  addOneFile(root);
}

const runOurs = (root, ...args) => spawnSync(ARCH_CHECK[0], [ARCH_CHECK[1], ...args], { cwd: root });
const WITH_CYCLES = ['-c', 'cycles.json'];
const removeAdded = (root) => fs.rmSync(path.join(root, ADDED));

/** The steps of a working day, for the application. Each prepares the cache as its name says, and removes what it added. */
export const WORKING_DAY = [
  { name: 'arch-check warm, one file added', command: ARCH_CHECK, before: addOneFile, after: removeAdded },
  {
    name: 'arch-check --staged, after a plain run',
    command: [...ARCH_CHECK, '--staged'],
    before(root) {
      stageAChange(root);
      runOurs(root);
    },
    after: removeAdded,
  },
  {
    name: 'arch-check warm with file-cycle, after --staged',
    command: [...ARCH_CHECK, ...WITH_CYCLES],
    before(root) {
      stageAChange(root);
      runOurs(root, '--staged', ...WITH_CYCLES);
      removeAdded(root);
    },
  },
  {
    name: 'arch-check diff, two files edited and one added',
    command: [...ARCH_CHECK, 'diff'],
    before: addAViolation,
    after: removeAdded,
  },
];

export const OURS = [
  { name: 'arch-check cold', command: [...ARCH_CHECK, '--no-cache'] },
  { name: 'arch-check warm', command: ARCH_CHECK, before: editOneFile },
];

export function peersIn(folder) {
  const installed = (file) => path.join(folder, 'node_modules', file);
  const fallow = [installed('@fallow-cli/linux-x64-gnu/fallow'), 'architecture', '--boundaries'];
  const cruiser = [
    process.execPath,
    '--max-old-space-size=8192',
    installed('dependency-cruiser/bin/dependency-cruise.mjs'),
  ];
  return [
    { name: 'rev-dep', command: [installed('@rev-dep/linux-x64/bin/rev-dep'), 'config', 'run'] },
    { name: 'fallow cold', command: [...fallow, '--no-cache'], isSlow: true },
    { name: 'fallow warm', command: fallow, before: editOneFile, isSlow: true },
    {
      name: 'dependency-cruiser',
      command: [...cruiser, 'src', '-c', '.dependency-cruiser.json'],
      isSlow: true,
      isVerySlow: true,
    },
  ];
}
