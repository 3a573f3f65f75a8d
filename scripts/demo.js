// `npm start`: checks an example project that breaks its own rules. Findings are the point, so they are no failure.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const root = path.join(import.meta.dirname, '..');
const example = 'fixtures/clean-architecture';
console.log(`Checking ${example}, which breaks its rules on purpose:\n`);
const args = [path.join(root, 'bin/arch-check.js'), ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, args, { cwd: path.join(root, example), stdio: 'inherit' });
process.exitCode = status === 1 ? 0 : (status ?? 2);
