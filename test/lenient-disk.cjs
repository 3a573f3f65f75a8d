// Loaded with --require, it makes Node see a disk that opens a name in any letter case or Unicode form.
// Git does not see that, so a test gives it a copy under its own spelling, and hides that in LENIENT_HIDDEN.
const fs = require('node:fs');
const path = require('node:path');

const hidden = new Set(JSON.parse(process.env.LENIENT_HIDDEN ?? '[]'));
const { readdirSync, existsSync } = fs;
const realpath = fs.realpathSync.native;
const fold = (name) => name.normalize().toLowerCase();
const isShown = (folder, entry) => !hidden.has(path.join(folder, entry.name ?? entry));

function stored(file) {
  if (typeof file !== 'string') return file;
  const full = path.resolve(file);
  if (!full.startsWith(process.env.TEST_SCRATCH + path.sep)) return full;
  const [folder, name] = [stored(path.dirname(full)), path.basename(full)];
  const names = existsSync(`${folder}/.`) ? readdirSync(folder).filter((one) => isShown(folder, one)) : [];
  return path.join(folder, names.find((one) => fold(one) === fold(name)) ?? name);
}

for (const name of ['existsSync', 'statSync', 'lstatSync', 'readFileSync', 'openSync', 'accessSync', 'watch']) {
  const real = fs[name];
  fs[name] = (file, ...rest) => real(stored(file), ...rest);
}
fs.readdirSync = (folder, options) =>
  readdirSync(stored(folder), options).filter((entry) => isShown(stored(folder), entry));
// As on Linux, the real path keeps the spelling that it was given.
fs.realpathSync.native = (file) =>
  realpath(stored(file)) === stored(file) ? path.resolve(file) : realpath(stored(file));
