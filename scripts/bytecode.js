// Runs the built command line on a tiny project, then saves the bytecode of all that it used, for Node 20.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import boot from '../dist/boot.cjs';

const config = {
  boundaries: { a: { dir: 'a' }, b: { dir: 'b/<name>' } },
  layers: ['b', 'a'],
  overrides: [{ files: '**/*.test.ts', checks: { boundary: 'off' } }],
};
const files = {
  'arch-check.config.jsonc': `// With a comment.\n${JSON.stringify(config)}`,
  'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./*'] } } }),
  'package.json': '{}',
  '.gitignore': 'node_modules/',
  'node_modules/.keep': '',
  'a/f.ts': "import { f } from '../b/x/f'; import 'react';",
  'b/x/f.ts': "export * from '@/a/f';",
};

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'arch-check-build-'));
try {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  const { cli, script } = boot.compileCli();
  // The second run takes the path through the cache.
  for (const run of ['cold', 'warm']) {
    const code = await cli.main(['--config', root]);
    if (code !== 1)
      throw new Error(`The ${run} run of the built command line should find one error, but exited with ${code}.`);
  }
  fs.writeFileSync(boot.bytecodeFile(), script.createCachedData());
} finally {
  fs.rmSync(root, { recursive: true, force: true });
}
