// Builds the benchmark's projects from pinned npm packages that ship their TypeScript source.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** The four boundaries, the packages that fill them, and what each may import. */
export const BOUNDARIES = {
  ui: { packages: ['ra-ui-materialui@5.15.7'], allow: ['core'] },
  core: { packages: ['ra-core@5.15.7', 'rxjs@7.8.2'], allow: [] },
  plugins: {
    packages: ['@theia/plugin-ext@1.75.0', '@theia/debug@1.75.0', '@theia/filesystem@1.75.0'],
    allow: ['platform'],
  },
  platform: { packages: ['@theia/core@1.75.0'], allow: [] },
};

/** Every tool must report this file, which imports `ui` from `core`. */
export const PLANTED = 'src/core/planted-violation.ts';
export const EDITED = 'src/ui/copy0/ra-ui-materialui/Link.tsx';

const folderName = (spec) => spec.replace(/^@|@[^@]*$/g, '').replace('/', '-');

export function npm(args, cwd) {
  return execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' }).trim();
}

export function fetchSources(folder) {
  for (const spec of Object.values(BOUNDARIES).flatMap(({ packages }) => packages)) {
    const target = path.join(folder, folderName(spec));
    if (fs.existsSync(path.join(target, 'src'))) continue;
    fs.mkdirSync(target, { recursive: true });
    execFileSync('tar', ['xzf', npm(['pack', spec], target), '--strip-components=1', 'package/src'], { cwd: target });
  }
}

export function writeJson(root, name, value) {
  fs.writeFileSync(path.join(root, name), `${JSON.stringify(value, null, 2)}\n`);
}

export function buildCorpus(sources, root, copies) {
  fs.rmSync(root, { recursive: true, force: true });
  let [files, bytes] = [1, 0];
  for (const [boundary, { packages }] of Object.entries(BOUNDARIES)) {
    for (const name of packages.map(folderName)) {
      const from = path.join(sources, name, 'src');
      for (const file of fs.readdirSync(from, { recursive: true }).filter((entry) => /\.tsx?$/.test(entry))) {
        const content = fs.readFileSync(path.join(from, file));
        for (let copy = 0; copy < copies; copy += 1) {
          const target = path.join(root, 'src', boundary, `copy${copy}`, name, file);
          fs.mkdirSync(path.dirname(target), { recursive: true });
          fs.writeFileSync(target, content);
        }
        files += copies;
        bytes += copies * content.length;
      }
    }
  }
  fs.writeFileSync(path.join(root, PLANTED), "export { Link } from '../ui/copy0/ra-ui-materialui/Link';\n");
  const paths = {
    'ra-core': ['./src/core/copy0/ra-core/index.ts'],
    '@theia/core': ['./src/platform/copy0/theia-core/common/index.ts'],
    '@theia/core/lib/*': ['./src/platform/copy0/theia-core/*'],
  };
  writeJson(root, 'tsconfig.json', {
    compilerOptions: { module: 'esnext', moduleResolution: 'bundler', jsx: 'preserve', baseUrl: '.', paths },
  });
  writeJson(root, 'package.json', { name: 'corpus', private: true });
  fs.writeFileSync(path.join(root, '.gitignore'), 'node_modules/\n');
  fs.mkdirSync(path.join(root, 'node_modules'));
  execFileSync('git', ['init', '-q'], { cwd: root });
  return { files, bytes };
}
