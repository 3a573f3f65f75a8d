// Compares the verdicts of Nx's enforce-module-boundaries with those of the config that `migrate` writes.
//   node scripts/compare-nx.js [--runs N] [--seed N]   on seeded workspaces, which grow after the migration
//   node scripts/compare-nx.js FOLDER                  on a copy of a workspace, with probe imports between its projects
// Nx is installed into a temporary folder; `--tools DIR` keeps it there for the next run. Build first.
// It counts every difference, also those that docs/migrating-nx.md lists as made on purpose.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { check } from '../dist/index.js';
import { copyWorkspace } from './compare-nx/copy.js';
import { seededWorkspace } from './compare-nx/seeded.js';

const PACKAGES = ['nx', '@nx/eslint-plugin', 'eslint@9', '@typescript-eslint/parser', 'typescript@5'];
const BIN = path.join(import.meta.dirname, '../bin/arch-check.js');
const ENV = { ...process.env, NX_DAEMON: 'false', NX_NO_CLOUD: 'true', NX_ISOLATE_PLUGINS: 'false' };

function install(tools) {
  if (fs.existsSync(path.join(tools, 'node_modules/@nx/eslint-plugin'))) return;
  write(tools, { 'package.json': { private: true } });
  const args = ['install', '--ignore-scripts', '--no-audit', '--no-fund', ...PACKAGES];
  execFileSync('npm', args, { cwd: tools, env: ENV, stdio: 'inherit', shell: process.platform === 'win32' });
}

function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** Nx keeps its workspace in globals, so each gets a process of its own. */
function askNx(root, tools, { options, packages }) {
  const [question, answer] = [`${root}.question.json`, `${root}.answer.json`];
  fs.writeFileSync(question, JSON.stringify({ tools, options, packages, answer }));
  execFileSync(process.execPath, [path.join(import.meta.dirname, 'compare-nx/ask-nx.js'), question], {
    cwd: root,
    env: { ...ENV, NX_WORKSPACE_ROOT_PATH: root },
    stdio: 'inherit',
  });
  return JSON.parse(fs.readFileSync(answer, 'utf8'));
}

async function compare(label, root, tools, workspace) {
  execFileSync(process.execPath, [BIN, 'migrate', '--force'], { cwd: root });
  write(root, workspace.later);
  const { probes, hasCycle } = askNx(root, tools, workspace);
  const before = await check({ cwd: root, cache: false });
  write(root, Object.fromEntries(probes.map(({ file, text }) => [file, text])));
  const { findings } = await check({ cwd: root, cache: false });
  const refused = new Map(
    findings.filter((found) => found.check === 'forbid').map((found) => [`${found.file}:${found.line}`, found.message]),
  );
  const lines = probes.flatMap(({ file, verdicts }) =>
    verdicts.map((verdict, index) => ({ ...verdict, file, ours: refused.get(`${file}:${index + 1}`) })),
  );
  const differences = lines
    .filter(({ nx, ours }) => Boolean(nx) !== Boolean(ours))
    .map(({ file, specifier, nx, ours }) => `${file} → ${specifier}: Nx ${nx ?? 'passes'}; here ${ours ?? 'passes'}`);
  if (hasCycle !== before.findings.some((found) => found.check === 'boundary-cycle'))
    differences.push(`only ${hasCycle ? 'Nx' : 'arch-check'} finds a cycle`);
  const count = lines.filter(({ nx }) => nx).length;
  console.log(`${label}: ${lines.length} imports, ${count} refused by Nx, ${differences.length} differences`);
  for (const difference of differences.slice(0, 30)) console.log(`  ${difference}`);
  if (differences.length > 0 || lines.length === 0) process.exitCode = 1;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '20' },
    seed: { type: 'string', default: '1' },
    tools: { type: 'string' },
  },
});
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'compare-nx-')));
try {
  const tools = path.resolve(values.tools ?? path.join(scratch, 'tools'));
  install(tools);
  for (const [index, folder] of positionals.entries()) {
    const root = path.join(scratch, `copy-${index}`);
    await compare(folder, root, tools, await copyWorkspace(folder, root));
  }
  for (let run = 0; positionals.length === 0 && run < Number(values.runs); run += 1) {
    const seed = Number(values.seed) + run;
    const [root, workspace] = [path.join(scratch, `seed-${seed}`), seededWorkspace(seed)];
    write(root, workspace.files);
    await compare(`seed ${seed}`, root, tools, workspace);
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
