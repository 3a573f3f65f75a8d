// The parts that run the command line to its end. Each yields a name and a result.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { BIN, IS_WINDOWS, REPO, run, smallProject, until } from './world.js';

function* copiedFixtures(folder) {
  for (const name of fs.readdirSync(path.join(REPO, 'fixtures')).toSorted()) {
    fs.cpSync(path.join(REPO, 'fixtures', name), path.join(folder, name), { recursive: true });
    yield [name, path.join(folder, name)];
  }
}

export function* fixtures(folder) {
  for (const format of ['text', 'json']) {
    for (const [name, root] of copiedFixtures(path.join(folder, format)))
      for (const cache of ['cold', 'warm']) yield [`${name}, ${format}, ${cache}`, run(root, '--format', format)];
  }
  yield ['entries in the cache', fs.readdirSync(path.join(process.env.XDG_CACHE_HOME, 'arch-check')).length];
}

export function* init(folder) {
  for (const [name, root] of copiedFixtures(folder)) {
    fs.rmSync(path.join(root, 'arch-check.config.ts'));
    yield [name, run(root, 'init')];
    const written = fs.readdirSync(root).filter((file) => file.startsWith('arch-check.'));
    yield [`${name}, files`, written.toSorted().map((file) => [file, fs.readFileSync(path.join(root, file), 'utf8')])];
  }
}

export async function* fix(folder) {
  yield ['a file that is held open', await fixWhileOpen(smallProject(path.join(folder, 'held')))];
  const root = smallProject(folder);
  yield ['--fix', run(root, '--fix')];
  yield ['the fixed file', fs.readFileSync(path.join(root, 'app/main.ts'), 'utf8')];
  yield ['baseline', run(root, 'baseline')];
  yield ['a check with the baseline', run(root)];
  yield ['the files left', [root, path.join(root, 'app')].map((one) => fs.readdirSync(one).toSorted())];
}

/** Windows refuses the rename until the file is closed, which happens a moment after the new text is written. */
async function fixWhileOpen(root) {
  const file = path.join(root, 'app/main.ts');
  const handle = fs.openSync(file, 'r');
  const child = spawn(process.execPath, [BIN, '--fix'], { cwd: root, stdio: 'ignore' });
  const exited = once(child, 'exit');
  await until('the new text', () => child.exitCode !== null || fs.readdirSync(path.dirname(file)).length > 1);
  await new Promise((resolve) => setTimeout(resolve, 100));
  fs.closeSync(handle);
  await exited;
  return fs.readFileSync(file, 'utf8');
}

/** On Windows each path is typed in the wrong case and with backslashes, and must give the same answer. */
export function* paths(folder) {
  const root = smallProject(folder);
  const typed = (file) => (IS_WINDOWS ? path.normalize(file).toUpperCase() : file);
  yield ['explain', run(root, 'explain', typed('core/order.ts'), typed('db/index.ts'))];
  yield ['explain a new file', run(root, 'explain', `${typed('core/')}new.ts`, typed('db/index.ts'))];
  yield ['why', run(root, 'why', typed('core/order.ts'), typed('db/rows.ts'))];
  yield ['a check of a file', run(root, typed('core/order.ts'))];
  yield ['a check of an absolute path', run(root, typed(path.join(root, 'core')))];
  yield ['a check from a folder', run(typed(path.join(root, 'core')), '.')];
  yield ['--config', run(root, '--config', typed('arch-check.config.json'))];
  for (const format of ['sarif', 'github', 'gitlab']) yield [format, run(root, '--format', format)];
}
