import fs from 'node:fs';
import path from 'node:path';
import type { Source } from '../source.js';

const NAMES = ['json', 'js', 'cjs', 'mjs', 'ts', 'cts', 'mts'].map((ending) => `.dependency-cruiser.${ending}`);

export const dependencyCruiser: Source = {
  configsIn: (folder) => NAMES.map((name) => path.join(folder, name)).filter((file) => fs.existsSync(file)),
  claims: (file) => /dep(?:endency)?[-_.]?cruise/i.test(path.basename(file)) || holdsRules(file),
  async read(file, cwd, flags) {
    const { readCruiser } = await import('./read.js');
    // The tool's paths start where it is run, which for a config of the usual name is beside it.
    return readCruiser(file, NAMES.includes(path.basename(file)) ? path.dirname(file) : cwd, flags);
  },
};

function holdsRules(file: string): boolean {
  let text: string;
  try {
    text = fs.readFileSync(file, 'utf8');
  } catch {
    // The source that gets the file says why it cannot be read.
    return false;
  }
  return (
    /\b(?:forbidden|allowed)["']?\s*:\s*\[|dependency-cruiser\/configs/.test(text) && !/\brules["']?\s*:/.test(text)
  );
}
