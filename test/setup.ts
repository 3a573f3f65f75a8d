// Keeps each test file away from the user's cache, git settings and colours.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'arch-check-test-')));
for (const name of Object.keys(process.env)) if (/^GIT_|_COLOR$/.test(name)) delete process.env[name];
fs.writeFileSync(
  path.join(scratch, 'gitconfig'),
  '[user]\nname = test\nemail = test@example.invalid\n[init]\ndefaultBranch = main\n',
);
Object.assign(process.env, {
  TEST_SCRATCH: scratch,
  XDG_CACHE_HOME: path.join(scratch, 'cache'),
  GIT_CONFIG_GLOBAL: path.join(scratch, 'gitconfig'),
  GIT_CONFIG_NOSYSTEM: '1',
});

afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }), 120_000);
