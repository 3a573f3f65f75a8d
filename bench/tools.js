// The contestants, each with the same policy in its own format.
import fs from 'node:fs';
import path from 'node:path';
import { BOUNDARIES, EDITED, npm, writeJson } from './corpus.js';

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
  writeJson(root, 'arch-check.config.json', {
    boundaries: Object.fromEntries(names.map((name) => [name, { dir: `src/${name}`, allow: BOUNDARIES[name].allow }])),
    // The corpus has no assets, so some imports lead nowhere. No peer is asked to report those.
    checks: { unresolved: 'off' },
  });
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
  fs.appendFileSync(path.join(root, EDITED), `// edited ${Date.now()}\n`);
}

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
