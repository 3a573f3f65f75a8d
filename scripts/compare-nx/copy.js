// A copy of a real workspace, in which Nx runs without the workspace's own plugins and packages.
import fs from 'node:fs';
import path from 'node:path';
import { createJiti } from 'jiti';

// For a lock file, Nx would call a package manager that may not be there.
const LEFT_OUT = ['node_modules', '.git', '.nx', '.env', 'yarn.lock', 'pnpm-lock.yaml', 'bun.lock', 'bun.lockb'];

const fromSource = (name) => createJiti(import.meta.url).import(`../../src/${name}.ts`);

export async function copyWorkspace(folder, root) {
  const isKept = (file) => !LEFT_OUT.includes(path.basename(file));
  fs.cpSync(fs.realpathSync(folder), root, { recursive: true, filter: isKept });
  const { parseJsonc } = await fromSource('base/jsonc');
  const { workspaceLayout } = parseJsonc(fs.readFileSync(path.join(root, 'nx.json'), 'utf8')).value;
  const pluginsConfig = { '@nx/js': { analyzeSourceFiles: true, analyzeLockfile: false } };
  return { options: await optionsIn(root), packages: [], later: { 'nx.json': { workspaceLayout, pluginsConfig } } };
}

/** Nx gets the options that the config at the top gives first, since that config cannot run uninstalled in ESLint. */
async function optionsIn(root) {
  const { eslintConfigsIn } = await fromSource('adopt/migrate/eslint/find');
  const { createReader } = await fromSource('adopt/migrate/eslint/read');
  // A config may read files from the working folder.
  const cwd = process.cwd();
  process.chdir(root);
  const reader = createReader(root, root, [], () => {});
  await reader.read(eslintConfigsIn(root)[0], root);
  process.chdir(cwd);
  const settings = reader.entries().flatMap(({ rules }) => Object.entries(rules));
  return settings.find(([id, setting]) => id.endsWith('/enforce-module-boundaries') && Array.isArray(setting))[1][1];
}
