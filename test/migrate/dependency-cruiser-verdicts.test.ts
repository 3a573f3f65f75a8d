// Generated configs, judged by dependency-cruiser and by the migrated config, on a tree that grows after `migrate`.
import { cruise } from 'dependency-cruiser';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { migrate } from '../../src/adopt/migrate/migrate.js';
import { check } from '../../src/index.js';
import { RUNS, importing, project, write } from '../helpers.js';

const FIRST = ['src/mods/a/index.js', 'src/mods/a/ui/x.spec.js', 'src/mods/b/y.js', 'src/db.js', 'lib/ui/k.mjs'];
const LATER = ['src/mods/ab/index.js', 'src/mods/c/ui/z.js', 'src/mods/top.js', 'src2/db/v1.js', 'lib/src/mods/a/q.js'];
const ALL = [...FIRST, ...LATER];
const PACKAGES = ['zod', 'zod-extra', '@kit/core', 'jest'];
const INSTALLED = {
  'package.json': { dependencies: { zod: '1', 'zod-extra': '1', '@kit/core': '1' }, devDependencies: { jest: '1' } },
  ...Object.fromEntries(PACKAGES.map((name) => [`node_modules/${name}/main.cjs`, ''])),
  ...Object.fromEntries(PACKAGES.map((name) => [`node_modules/${name}/package.json`, { name, main: 'main.cjs' }])),
};
const sourceOf = (file) =>
  importing(
    ...ALL.filter((other) => other !== file).map((other) => '../'.repeat(file.split('/').length - 1) + other),
    ...PACKAGES,
    'fs',
    'node:fs/promises',
  );

const PATHS =
  String.raw`^src ^src/ ^(src|lib)/ ^src/mods/[^/]+/ ^src/mods/a /ui/ (^|/)ui/ src/mods [.]spec[.]js$ index\.js$
  ^src/.*/index.js$ ^src/.+\.js$ ^src/mods/(?!a/) ^src/mods/[^/]+/(?!index\.js$) ^(?!src/)[ls] v[0-9]+ ^src/db$ ^lib/.*\.m?js$
  ^src/[^/]+$ ^src/mods/.+/.+ ^src/mods/a.*x ^src/d|^lib/u ^src/mods/(a|b)/[^/]*$`.split(/\s+/);
const OUTSIDE = String.raw`node_modules ^node_modules/zod/ node_modules/zod node_modules/@kit ^fs$ ^fs zod
  ^node_modules/(?!zod/) ^(node_modules|lib)/ node_modules/(jest|zod)/`.split(/\s+/);
const GROUPS = String.raw`^src/mods/([^/]+)/ (^src/mods/)([^/]+)/ ^(src/mods/[^/]+)/.+ ^(src|lib)/ src/mods/([^/]+)/
  ^src/mods/([^/]+) ^src/(.+)/[^/]+$ ^src/mods/([^/]+)/[a-x]+\.js ^([^/]+)/([^/]+)/`.split(/\s+/);
const REFERENCES = String.raw`^src/mods/$1/ ^$1 $1$2 ^src/mods/(?!$1/) ^src/$1/ ^$1/.+ /$1/[a-x]+`.split(/\s+/);

const some = (values) => fc.oneof(fc.constantFrom(...values), fc.subarray(values, { minLength: 1, maxLength: 2 }));
const optional = (entries) => fc.record(entries, { requiredKeys: [], noNullPrototype: true });
const types = fc.subarray(['local', 'core', 'npm', 'npm-dev'], { minLength: 1, maxLength: 2 });
const targets = some([...PATHS, ...OUTSIDE]);
const rule = fc.oneof(
  fc.record({
    from: optional({ path: some(PATHS), pathNot: some(PATHS) }),
    to: optional({ path: targets, pathNot: targets }),
  }),
  fc.record({
    from: optional({ path: some(PATHS) }),
    to: optional({ path: targets, dependencyTypes: types, dependencyTypesNot: types }),
  }),
  fc.record({
    from: fc.record({ path: fc.constantFrom(...GROUPS) }),
    to: optional({ path: some([...REFERENCES, '^src/']), pathNot: some(REFERENCES) }),
  }),
);
const configs = fc.record({
  rules: fc.array(rule, { minLength: 8, maxLength: 8 }),
  allowed: fc.array(rule, { maxLength: 3 }),
  options: fc.constantFrom({}, {}, { exclude: '^src2|node_modules' }, { includeOnly: '^src' }, { doNotFollow: '/ui/' }),
});

async function theirs(baseDir, { options, ...ruleSet }) {
  const doNotFollow = { path: ['node_modules', options.doNotFollow ?? []].flat().join('|') };
  const { output } = await cruise(['src', 'src2', 'lib'], {
    ...options,
    doNotFollow,
    baseDir,
    ruleSet,
    validate: true,
  });
  const target = (to) => /node_modules\/(.*)\/main/.exec(to)?.[1] ?? to.replace(/^fs/, 'node:fs');
  return output.summary.violations.map(
    ({ rule: { name, severity }, from, to }) => `${name} ${severity} ${from} ${target(to)}`,
  );
}

test('the migrated config refuses what dependency-cruiser refuses', { timeout: 600_000 }, async () => {
  const property = fc.asyncProperty(configs, async ({ rules, allowed, options }) => {
    const forbidden = [...rules, { from: {}, to: { path: '^src/db' } }].map((one, index) => ({
      name: `r${index}`,
      severity: index % 2 ? 'warn' : 'error',
      ...one,
    }));
    const config = JSON.parse(JSON.stringify({ forbidden, ...(allowed.length > 0 && { allowed }), options }));
    const cwd = project({
      ...INSTALLED,
      ...Object.fromEntries(FIRST.map((file) => [file, ''])),
      '.dependency-cruiser.json': config,
    });
    const { left } = await migrate({ cwd });
    expect([...left.values()].filter((why) => !/no import can match|allows every import/.test(why))).toEqual([]);
    write(cwd, Object.fromEntries(ALL.map((file) => [file, sourceOf(file)])));
    const { findings } = await check({ cwd, cache: false });
    const ours = new Set(
      findings.map(({ name, message, severity, file, target }) => `${name ?? message} ${severity} ${file} ${target}`),
    );
    const wanted = new Set(await theirs(cwd, config));
    const only = (these, those) => [...these].filter((line) => !those.has(line)).slice(0, 5);
    expect({ missed: only(wanted, ours), extra: only(ours, wanted) }).toEqual({ missed: [], extra: [] });
  });
  await fc.assert(property, { ...RUNS(20), endOnFailure: true });
});
