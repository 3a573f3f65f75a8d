// Installs the packed file under each package manager on each version of Node, and uses it there.
//   node scripts/try-installs.js [MANAGER…] [NODE…] [--file PACKED] [--tools FOLDER] [--jobs N]
// For example "yarn-pnp pnpm10 20 22.12". --tools keeps the downloaded managers and Nodes for the next run.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs, stripVTControlCharacters } from 'node:util';
import semver from 'semver';
import { PROJECT, STEPS } from './try-installs/steps.js';
import { MANAGERS, NODES, PLAIN_ENV, fetchTool, outputOf, run, yarnSettings } from './try-installs/tools.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { file: { type: 'string' }, tools: { type: 'string' }, jobs: { type: 'string', default: '2' } },
});
const nodes = positionals.filter((name) => /^\d+(?:\.\d+){0,2}$/.test(name));
const managers = positionals.filter((name) => !nodes.includes(name));
const unknown = managers.find((name) => !Object.hasOwn(MANAGERS, name));
if (unknown) refuse(`"${unknown}" is neither a version of Node nor one of ${Object.keys(MANAGERS).join(', ')}.`);
if (!/^[1-9]\d*$/.test(values.jobs)) refuse(`--jobs takes a number from 1 up, not "${values.jobs}".`);

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'arch-check-installs-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
const tools = path.resolve(values.tools ?? path.join(scratch, 'tools'));
const registry = (await outputOf('npm', ['config', 'get', 'registry'])).replace(/\/$/, '');
const packed = path.resolve(values.file ?? (await pack()));

const pairs = (nodes.length > 0 ? nodes : NODES).flatMap((node) =>
  (managers.length > 0 ? managers : Object.keys(MANAGERS)).map((manager) => ({ manager, node })),
);
await Promise.all(Array.from({ length: Number(values.jobs) }, tryRemainingPairs));

function refuse(message) {
  console.error(message);
  process.exit(2);
}

async function pack() {
  const cwd = path.join(import.meta.dirname, '..');
  return path.join(scratch, await outputOf('npm', ['pack', '--silent', '--pack-destination', scratch], { cwd }));
}

async function tryRemainingPairs() {
  for (let pair = pairs.shift(); pair; pair = pairs.shift()) console.log(await tryPair(pair));
}

/** One row of the table, followed by the output of the steps that failed. */
async function tryPair({ manager: name, node: range }) {
  const manager = MANAGERS[name];
  const [tool, node] = await Promise.all([fetchTool(manager.from, tools), fetchTool(`node@${range}`, tools)]);
  const label = `${`${name} ${tool.manifest.version}`.padEnd(18)} Node ${node.manifest.version.padEnd(9)}`;
  const needs = tool.manifest.engines?.node ?? '*';
  if (!semver.satisfies(node.manifest.version, needs)) return `${label} not supported by ${name}, which needs ${needs}`;

  const root = path.join(scratch, `${name}-${range}`);
  const env = {
    ...PLAIN_ENV,
    ...(manager.linker && yarnSettings(manager.linker, registry)),
    PATH: [node.bin, tool.bin, process.env.PATH].join(path.delimiter),
  };
  write(root, PROJECT);
  fs.copyFileSync(packed, path.join(root, 'packed.tgz'));
  const spec = `${manager.linker ? 'arch-check@file:' : ''}./packed.tgz`;
  const install = await run(manager.bin, [...manager.add, spec, 'eslint@9'], { cwd: root, env });
  const failures = faultsOf({ name: 'install', status: 0, shows: [] }, install);
  for (const step of failures.length > 0 ? [] : STEPS) failures.push(...(await tryStep(step, manager, root, env)));
  if (failures.length === 0) return `${label} ok`;
  process.exitCode = 1;
  return `${label} FAILED\n${failures.join('\n')}`;
}

async function tryStep(step, manager, root, env) {
  for (const name of fs.readdirSync(root)) if (step.clears?.test(name)) fs.rmSync(path.join(root, name));
  write(root, step.files ?? {});
  const options = { cwd: path.join(root, step.folder ?? ''), env };
  // Under PnP there is no node_modules, and only Yarn can start a program.
  if (manager.linker === 'pnp') return faultsOf(step, await run('yarn', [step.bin, ...step.args], options));
  const program = step.bin === 'node' ? 'node' : path.join(root, 'node_modules/.bin', step.bin);
  return faultsOf(step, await run(program, step.args, options));
}

function faultsOf({ name, status, shows, hides }, result) {
  const output = stripVTControlCharacters(result.stdout + result.stderr);
  if (result.status === status && shows.every((pattern) => pattern.test(output)) && !hides?.test(output)) return [];
  const wanted = [`exit code ${status}`, ...shows, ...(hides ? [`no ${hides}`] : [])].join(', ');
  return [`  ${name}: wanted ${wanted}; got ${result.status}\n${output.replaceAll(/^/gm, '    ')}`];
}

function write(root, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
}
