// Builds the extension in dist/, and packs that folder into arch-check.vsix.
import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';

process.chdir(import.meta.dirname);
const { scripts: _scripts, devDependencies: _devDependencies, ...manifest } = readJson('package.json');
const plugin = { name: manifest.contributes.typescriptServerPlugins[0].name, version: manifest.version };
// tsserver looks for a plugin only in the extension's node_modules.
const pluginFolder = `node_modules/${plugin.name}`;

fs.rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { extension: 'src/extension.ts', [`${pluginFolder}/index`]: 'src/plugin.cts' },
  outdir: 'dist',
  bundle: true,
  minify: true,
  metafile: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // The CommonJS build of jsonc-parser hides its requires from a bundler.
  mainFields: ['module', 'main'],
});
fs.writeFileSync(`dist/${pluginFolder}/package.json`, JSON.stringify(plugin));
fs.writeFileSync('dist/package.json', JSON.stringify({ ...manifest, dependencies: { [plugin.name]: plugin.version } }));
fs.copyFileSync('README.md', 'dist/README.md');
fs.writeFileSync('dist/LICENSE', [fs.readFileSync('../../LICENSE', 'utf8'), ...bundledLicenses(metafile)].join('\n\n'));
fs.writeFileSync('dist/.vscodeignore', '');
await createVSIX({ cwd: path.resolve('dist'), packagePath: 'arch-check.vsix', allowMissingRepository: true });

function readJson(file) {
  return JSON.parse(fs.readFileSync(file, 'utf8'));
}

function bundledLicenses({ inputs }) {
  const folders = Object.keys(inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  return [...new Set(folders)].map((folder) => {
    const license = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `Bundled: ${readJson(`${folder}/package.json`).name}\n\n${fs.readFileSync(`${folder}/${license}`, 'utf8')}`;
  });
}
