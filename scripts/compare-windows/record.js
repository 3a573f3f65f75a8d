// Runs the same on either system, and writes what each part saw to results.json in the work folder.
import fs from 'node:fs';
import path from 'node:path';
import { fix, fixtures, init, paths } from './commands.js';
import { eslint, lsp, watch } from './live.js';

const PARTS = { fixtures, init, fix, paths, watch, lsp, eslint };
const [work, ...named] = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) {
  console.error(`No part is named "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

fs.mkdirSync(work, { recursive: true });
Object.assign(process.env, { XDG_CACHE_HOME: path.join(work, 'cache'), NO_COLOR: '1' });
const results = {};
for (const part of named.length > 0 ? named : Object.keys(PARTS)) {
  try {
    for await (const [name, result] of PARTS[part](path.join(work, part))) results[`${part}: ${name}`] = result;
  } catch (error) {
    results[part] = { failure: error.stack };
  }
}
fs.writeFileSync(path.join(work, 'results.json'), JSON.stringify(results, null, 2));
process.exit(0);
