// Writes dist/types, with only the declarations that an entry of the package leads to.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const FOLDER = 'dist/types';
const ENTRIES = ['index.d.ts', 'editor/eslint/entry.d.cts', 'editor/typescript/entry.d.cts'];
/** No public type depends on what a shape is, and the real declaration would make users install valibot. */
const STAND_INS = { [path.join(FOLDER, 'config/shapes.d.ts')]: 'export type Shape = unknown;\n' };
const RELATIVE_IMPORT = /(?<=(?:from |import |import\()["'])\.[^"']*(?=\.js["'])/g;

export function writeDeclarations() {
  execFileSync(process.execPath, ['node_modules/typescript7/bin/tsc', '--noCheck'], { stdio: 'inherit' });
  const texts = readReachable(ENTRIES.map((entry) => path.join(FOLDER, entry)));
  fs.rmSync(FOLDER, { recursive: true });
  for (const [file, text] of texts) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
  // They describe CommonJS bundles. Only module.d.mts describes an ES module, dist/index.js.
  fs.writeFileSync(path.join(FOLDER, 'package.json'), '{ "type": "commonjs" }\n');
  fs.writeFileSync(path.join(FOLDER, 'module.d.mts'), "export * from './index.js';\n");
}

function readReachable(entries) {
  const files = new Set(entries);
  const texts = new Map();
  for (const file of files) {
    const text = STAND_INS[file] ?? fs.readFileSync(file, 'utf8');
    texts.set(file, text);
    for (const stem of text.match(RELATIVE_IMPORT) ?? []) files.add(path.join(path.dirname(file), `${stem}.d.ts`));
  }
  return texts;
}
