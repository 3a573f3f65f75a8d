// The temporary copy in which all scoring happens.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildGraph } from '../../dist/index.js';

const OWN_FILE = /^(?:arch-check\.config\.\w+|\.arch-checkrc(?:\.\w+)?|arch-check\.baseline\.json)$/;
// Not the survey of `init`: what is scored must not choose its own test.
const NOT_PRODUCT = [
  /(?:^|\/)(?:\.[^/]+|__\w+__|tests?|testing|e2e|[^/]+-e2e|cypress|fixtures|mocks|stories|scripts?)\//,
  /^(?:docs?|examples?|tools?|tooling|bench(?:marks?)?|public|static|dist|build|vendor)\//,
  /[.-](?:test|spec|stories|story|cy|bench|d)\.\w+$/,
  /(?:^|\/)(?:\.[^/]+|(?:setupTests|test-setup|jest\.[\w.]+|vitest\.[\w.]+)\.\w+)$/,
];
const TOOL_CONFIG = /[.-]conf(?:ig)?(?:\.\w+)?\.\w+$/;

/** Without `node_modules`, since a link to it would let the cache be written into the original. */
export function copyOf(folder) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'arch-check-score-')));
  const filter = (file) => !['.git', 'node_modules'].includes(path.basename(file));
  fs.cpSync(fs.realpathSync(folder), root, { recursive: true, verbatimSymlinks: true, filter });
  takeOwnFiles(root);
  return root;
}

/** Removes the config and the baseline, and returns them. */
export function takeOwnFiles(root) {
  const names = fs.readdirSync(root).filter((name) => OWN_FILE.test(name));
  return names.map((name) => {
    const text = fs.readFileSync(path.join(root, name), 'utf8');
    fs.rmSync(path.join(root, name));
    return { name, text };
  });
}

/** Sorted. A file behind a symbolic link is left out, since writing to it could reach the original. */
export async function productFiles(root) {
  const { files } = await buildGraph({ cwd: root, config: {}, cache: false });
  const isToolConfig = (file) =>
    TOOL_CONFIG.test(file) && fs.existsSync(path.join(root, path.dirname(file), 'package.json'));
  const product = files
    .map((file) => file.path)
    .filter((file) => !NOT_PRODUCT.some((pattern) => pattern.test(file)) && !isToolConfig(file))
    .filter((file) => fs.realpathSync(path.join(root, file)) === path.join(root, file));
  if (product.length === 0) throw new Error('it has no product source files.');
  return product.toSorted();
}

export const runIn = (root, command) =>
  spawnSync(process.execPath, command, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28 });

export function runInit(root, command) {
  takeOwnFiles(root);
  const { stdout, stderr } = runIn(root, command);
  if (!fs.readdirSync(root).some((name) => OWN_FILE.test(name)))
    throw new Error(`init wrote no config: ${(stderr || stdout).trim()}`);
}
