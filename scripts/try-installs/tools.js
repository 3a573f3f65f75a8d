// The package managers and versions of Node to try. All come from the registry that npm is configured with.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const NODES = ['20', '22', '24'];

const npm = { bin: 'npm', add: ['install', '--save-dev', '--no-audit', '--prefer-offline'] };
const pnpm = { bin: 'pnpm', add: ['add', '--save-dev', '--prefer-offline'] };
const yarn = { from: '@yarnpkg/cli-dist@4', bin: 'yarn', add: ['add', '--dev'] };

export const MANAGERS = {
  npm10: { ...npm, from: 'npm@10' },
  npm12: { ...npm, from: 'npm@12' },
  pnpm10: { ...pnpm, from: 'pnpm@10' },
  pnpm12: { ...pnpm, from: 'pnpm@12' },
  yarn: { ...yarn, linker: 'node-modules' },
  'yarn-pnp': { ...yarn, linker: 'pnp' },
  bun: { from: 'bun@1', bin: 'bun', add: ['add', '--dev'] },
};

/** Without what `npm run` sets for our own package, which would mislead a manager that works on another. */
export const PLAIN_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^npm_(?:package|lifecycle|command|execpath|node_|config_(?:user_agent|(?:local_|global_)?prefix))/.test(name),
  ),
);

export function run(program, args, options) {
  return new Promise((resolve) => {
    execFile(program, args, { env: PLAIN_ENV, timeout: 600_000, ...options }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

export async function outputOf(program, args, options) {
  const { status, stdout, stderr } = await run(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return stdout.trim();
}

const fetched = new Map();

/** Installs `name@range` below `folder`, once, and gives its manifest and the folder of its executables. */
export function fetchTool(spec, folder) {
  if (!fetched.has(spec)) fetched.set(spec, installTool(spec, path.join(folder, spec.replaceAll(/[^\w.]/g, '-'))));
  return fetched.get(spec);
}

async function installTool(spec, cwd) {
  const name = spec.slice(0, spec.lastIndexOf('@'));
  const bin = path.join(cwd, 'node_modules/.bin');
  if (!fs.existsSync(bin)) {
    fs.mkdirSync(cwd, { recursive: true });
    // Node, Bun and pnpm put their binary in place with an install script.
    fs.writeFileSync(path.join(cwd, 'package.json'), JSON.stringify({ allowScripts: { [name]: true } }));
    await outputOf('npm', ['install', '--no-audit', spec], { cwd });
  }
  return { bin, manifest: JSON.parse(fs.readFileSync(path.join(cwd, 'node_modules', name, 'package.json'), 'utf8')) };
}

/** Yarn reads neither npm's settings nor, without being told, a registry that has no TLS. */
export function yarnSettings(linker, registry) {
  return {
    YARN_NODE_LINKER: linker,
    YARN_NPM_REGISTRY_SERVER: registry,
    ...(registry.startsWith('http:') && { YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname }),
    YARN_ENABLE_TELEMETRY: 'false',
  };
}
