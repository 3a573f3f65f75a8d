// The small project that most parts use, and the ways to run the command line on it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const REPO = path.join(import.meta.dirname, '../..');
export const BIN = path.join(REPO, 'bin/arch-check.js');
export const IS_WINDOWS = process.platform === 'win32';
export const CONFIG = 'arch-check.config.json';
export const FORBIDDEN = "import '../db/index';\r\n";
export const RULES = {
  boundaries: { app: { dir: 'app', allow: ['db'] }, core: { dir: 'core' }, db: { dir: 'db', entry: 'index.ts' } },
};

export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }
  return root;
}

/** Its folder has a space and an accent, and its lines end as on Windows. `app/main.ts` has a finding with a fix. */
export function smallProject(folder) {
  return write(path.join(folder, 'My Caf\u00e9'), {
    [CONFIG]: RULES,
    'app/main.ts': "// main\r\nimport { rows } from '../db/rows';\r\nconsole.log(rows);\r\n",
    'core/order.ts': FORBIDDEN,
    'db/index.ts': "export { rows } from './rows';\r\n",
    'db/rows.ts': 'export const rows = [];\r\n',
  });
}

export const withoutTimes = (text) => text.replace(/\b\d[\d.,]* ?m?s\b/g, 'TIME');

/** Exit code 2 is a failure even where both systems agree on it. */
export function run(cwd, ...args) {
  const options = { cwd, encoding: 'utf8', timeout: 120_000 };
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [BIN, ...args], options);
  if (status !== 0 && status !== 1) return { failure: `exit code ${status}: ${error ?? stderr}` };
  return { status, stdout: withoutTimes(stdout), stderr: withoutTimes(stderr) };
}

export async function until(what, isDone) {
  for (const end = Date.now() + 60_000; !isDone(); await new Promise((resolve) => setTimeout(resolve, 50)))
    if (Date.now() > end) throw new Error(`waited a minute for ${what}`);
}
