import { expect, test } from 'vitest';
import { checkProject, importing, places } from '../helpers.js';

test('a regex matches paths, packages and specifiers', async () => {
  const files = { 'a.ts': importing('./v1', './vx', 'pg-pool', 'pgx', './vx?raw'), 'v1.ts': '', 'vx.ts': '' };
  const to = [{ path: { regex: '^v\\d' } }, { package: { regex: '^pg(-|$)' } }, { specifier: { regex: '\\?raw$' } }];
  expect(places(await checkProject(files, { forbid: [{ to }] }))).toEqual([
    'forbid a.ts:1',
    'forbid a.ts:3',
    'forbid a.ts:5',
  ]);
});

test('a template in a regex is literal text', async () => {
  const files = { 'm/a.b/x.ts': importing('./y', '../a-b/y'), 'm/a.b/y.ts': '', 'm/a-b/y.ts': '' };
  const forbid = [{ from: 'm', to: { path: { regex: '^m/(?!{{from.captured.name}}/)' } } }];
  const result = await checkProject(files, { boundaries: { m: { dir: 'm/<name>', allow: '*' } }, forbid });
  expect(places(result)).toEqual(['forbid m/a.b/x.ts:2']);
});

test("a subconfig's regex starts at its folder", async () => {
  const files = {
    'app/arch-check.config.json': { forbid: [{ to: { path: { regex: '^db[^x]|app' } } }] },
    'app/a.ts': importing('./db1', './b', './x/db1', '../db1'),
    ...Object.fromEntries(['app/db1.ts', 'app/b.ts', 'app/x/db1.ts', 'db1.ts'].map((file) => [file, ''])),
  };
  expect(places(await checkProject(files, { subconfigs: 'app' }))).toEqual(['forbid app/a.ts:1']);
});

test('a malformed regex is an error at its key', async () => {
  await expect(checkProject({ 'a.ts': '' }, { forbid: [{ to: { path: { regex: '(' } } }] })).rejects.toThrow(
    'forbid[0].to.path.regex: "(" is no regular expression',
  );
});
