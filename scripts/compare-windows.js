// Runs the built package on Linux, and with Node for Windows under Wine, and shows where the results differ.
// Usage: node scripts/compare-windows.js [--keep FOLDER] [fixtures|init|fix|paths|watch|lsp|eslint ...]
// It needs wine and npm. With --keep, Wine's prefix and the downloads stay in the folder for the next run.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { runInWine, setUpWine, stopWine, windowsPath } from './compare-windows/wine.js';

const RECORD = path.join(import.meta.dirname, 'compare-windows/record.js');
const { values, positionals: parts } = parseArgs({ options: { keep: { type: 'string' } }, allowPositionals: true });
const home = path.resolve(values.keep ?? fs.mkdtempSync(path.join(os.tmpdir(), 'arch-check-wine-')));

async function recordBoth() {
  const [onLinux, onWindows] = [path.join(home, 'work'), path.join(home, 'prefix/drive_c/work')];
  setUpWine(home);
  for (const folder of [onLinux, onWindows]) fs.rmSync(folder, { recursive: true, force: true });
  await Promise.all([
    promisify(execFile)(process.execPath, [RECORD, onLinux, ...parts]),
    runInWine(home, [windowsPath(RECORD), 'C:\\work', ...parts]),
  ]);
  return [onLinux, onWindows].map((folder) => JSON.parse(fs.readFileSync(path.join(folder, 'results.json'), 'utf8')));
}

/** Undefined where the two agree. */
function differenceOf(linux, windows) {
  if (linux?.failure || windows?.failure) return `  Linux:   ${linux?.failure}\n  Windows: ${windows?.failure}`;
  const [ours, theirs] = [linux, windows].map((value) => JSON.stringify(value ?? null, null, 1).split(/\n|\\n/));
  const at = [...ours, ''].findIndex((line, index) => line !== (theirs[index] ?? ''));
  return at < 0 ? undefined : `  Linux:   ${ours[at]}\n  Windows: ${theirs[at]}`;
}

try {
  const [linux, windows] = await recordBoth();
  const names = Object.keys({ ...linux, ...windows });
  const differences = names.map((name) => differenceOf(linux[name], windows[name]));
  for (const [index, name] of names.entries())
    console.log(differences[index] ? `DIFFERS  ${name}\n${differences[index]}` : `same     ${name}`);
  const same = differences.filter((difference) => !difference).length;
  console.log(`${same} of ${names.length} results are the same.`);
  process.exitCode = same === names.length ? 0 : 1;
} catch (error) {
  console.error(`Cannot compare: ${error.message}`);
  process.exitCode = 2;
} finally {
  stopWine(home);
  if (values.keep === undefined) fs.rmSync(home, { recursive: true, force: true });
}
