// Makes a fresh clone ready to run: installs what the build needs if it is missing, then builds.
// npm calls this without devDependencies when it installs from git globally, as pre-commit does.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.join(import.meta.dirname, '..');
const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const names = Object.keys({ ...dependencies, ...devDependencies });
// To stderr, because `npm pack` prints the name of its file on stdout.
const options = { cwd: root, stdio: ['ignore', 2, 2] };

if (!names.every((name) => fs.existsSync(path.join(root, 'node_modules', name, 'package.json')))) {
  execSync('npm install --global=false --dry-run=false --ignore-scripts --include=dev --no-save --prefix .', options);
}
execFileSync(process.execPath, ['scripts/build.js'], options);
