import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildGraph, check } from '../src/index.js';

export const REPO = path.join(import.meta.dirname, '..');
export const BIN = path.join(REPO, 'bin/arch-check.js');
export const CONFIG = 'arch-check.config.json';
export const SEED = Number(process.env.SEED ?? 20261220);
export const RUNS = (usual) => ({ seed: SEED, numRuns: usual * Number(process.env.RUNS ?? 1) });

/** A value is text, bytes, `{ link }`, an object to write as JSON, or null to delete. */
export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) fs.rmSync(file, { recursive: true, force: true });
    else if (typeof content === 'string' || Buffer.isBuffer(content)) fs.writeFileSync(file, content);
    else if (typeof content.link === 'string') fs.symlinkSync(content.link, file);
    else fs.writeFileSync(file, JSON.stringify(content, null, 2));
  }
  return root;
}

export function project(files, config) {
  const root = fs.mkdtempSync(path.join(process.env.TEST_SCRATCH, 'project-'));
  return write(root, config ? { ...files, [CONFIG]: config } : files);
}

export const read = (root, name) => fs.readFileSync(path.join(root, name), 'utf8');
export const checkProject = (files, config, options) =>
  check({ cwd: project(files, config), cache: false, ...options });
export const graphOf = (files, config) => buildGraph({ cwd: project(files, config), cache: false });
export const places = ({ findings }) => findings.map((finding) => `${finding.check} ${finding.file}:${finding.line}`);
export const messages = ({ findings }) => findings.map(({ message }) => message);

/** `specifier -> target` for the imports of one file; anything but a local target is named by its origin. */
export async function targets(files, config, from) {
  const { imports } = await graphOf(files, config);
  const show = ({ specifier, origin, to }) =>
    `${specifier} -> ${origin === 'local' ? to : to === null ? origin : `${origin} ${to}`}`;
  return imports.filter((item) => from === undefined || item.from === from).map(show);
}

/** One side-effect import a line. */
export const importing = (...specifiers) => specifiers.map((specifier) => `import '${specifier}';\n`).join('');

export function cli(cwd, args = [], env = {}) {
  return spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    // Loading extra certificates would take longer than the check.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
  });
}

export const cliJson = (cwd, ...args) => JSON.parse(cli(cwd, [...args, '--format', 'json']).stdout);
export const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8', stdio: 'pipe' });

export function commitAll(root) {
  if (!fs.existsSync(path.join(root, '.git'))) git(root, 'init', '-q');
  git(root, 'add', '-A');
  git(root, 'commit', '-qm', 'Change');
  return root;
}

/** `a` may not import `b`, and `b` may import `a`. */
export const TWO = { boundaries: { a: { dir: 'a' }, b: { dir: 'b', allow: ['a'] } } };

export const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
