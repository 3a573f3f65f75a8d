// node scripts/score-init.js FOLDER[=CONFIG].. [--rules CONFIG] [--seed N] [--preset NAME] [--bin FILE] [--every-file] [--verbose]
// Scores `init` on a copy of each folder: against the maintainers' own rules, and against code that it has not seen.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { copyOf, productFiles } from './score-init/copy.js';
import { scoreHeldOut } from './score-init/held-out.js';
import { averageLine, missLines, scoreLine } from './score-init/print.js';
import { rulesOf, scoreProbes } from './score-init/probes.js';

const USAGE =
  'Usage: node scripts/score-init.js FOLDER[=CONFIG].. [--rules CONFIG] [--seed N] [--preset NAME] [--bin FILE] [--every-file] [--verbose]';

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rules: { type: 'string' },
      seed: { type: 'string', default: '1' },
      preset: { type: 'string' },
      bin: { type: 'string', default: path.join(import.meta.dirname, '../bin/arch-check.js') },
      'every-file': { type: 'boolean' },
      verbose: { type: 'boolean' },
    },
  });
  if (positionals.length === 0) throw new Error('name a folder.');
  if (!/^\d+$/.test(values.seed)) throw new Error(`--seed takes a whole number, not "${values.seed}".`);
  const targets = positionals.map((word) => {
    const [folder, config = values.rules] = fs.existsSync(word) ? [word] : word.split(/=(.*)/s);
    for (const name of [folder, config ?? folder]) if (!fs.existsSync(name)) throw new Error(`${name} does not exist.`);
    return { folder, config };
  });
  const init = [path.resolve(values.bin), 'init', ...(values.preset ? ['--preset', values.preset] : [])];
  return { targets, init, seed: Number(values.seed), everyFile: values['every-file'], verbose: values.verbose };
}

async function score({ folder, config }, options) {
  const root = copyOf(folder);
  try {
    const files = await productFiles(root);
    const rules = rulesOf(root, config);
    const heldOut = await scoreHeldOut(root, files, options);
    return { heldOut, probes: rules && (await scoreProbes(root, files, rules, options)) };
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

async function main({ targets, ...options }) {
  const scores = [];
  for (const target of targets) {
    const name = path.basename(path.resolve(target.folder));
    try {
      const result = await score(target, options);
      scores.push(result);
      console.log([scoreLine(name, result), ...(options.verbose ? missLines(result) : [])].join('\n'));
    } catch (error) {
      console.error(`${name}: not scored: ${error.message}`);
      process.exitCode = 2;
    }
  }
  if (targets.length > 1) console.log(averageLine(scores));
}

try {
  await main(readArguments());
} catch (error) {
  console.error(`score-init: ${error.message}\n${USAGE}`);
  process.exitCode = 2;
}
