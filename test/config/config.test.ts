import fs from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { ConfigError, check, createMatcher } from '../../src/index.js';
import { REPO, TWO, cli, cliJson, importing, places, project, utf16 } from '../helpers.js';

const FILES = { 'a/f.ts': importing('../b/f'), 'b/f.ts': '' };
const OBJECT = "{\n  boundaries: {\n    a: { dir: 'a' },\n    b: { dir: 'b' },\n  },\n}";
const JSONC = '{ // why\n  "boundaries": {\n    "a": { "dir": "a" },\n    "b": { "dir": "b" },\n  },\n}';
const YAML = '# why\nboundaries:\n  a: { dir: a }\n  b:\n    dir: b\n';
const DEFINE = "import { defineConfig } from 'arch-check';";

test.each([
  ['arch-check.config.ts', `${DEFINE} export default defineConfig(${OBJECT});`],
  [
    'arch-check.config.ts',
    `${DEFINE} import { b } from './b/dir'; enum E { A } const c: object = ${OBJECT.replace("'b'", 'b')}; export default defineConfig(c);`,
  ],
  ['arch-check.config.mts', `export default ${OBJECT} satisfies object;`],
  ['arch-check.config.js', `module.exports = ${OBJECT.replace("'b'", "require('node:path').basename('/b')")};`],
  ['arch-check.config.js', utf16(`export default ${OBJECT.replace("'b'", "'b'.trim()")};`)],
  ['arch-check.config.mjs', `${DEFINE} export default defineConfig(${OBJECT.replace("'b'", "await 'b'")});`],
  [
    'arch-check.config.cjs',
    `const { defineConfig } = require('arch-check'); module.exports = defineConfig(${OBJECT});`,
  ],
  [
    'arch-check.config.mjs',
    `import path from 'node:path'; export default ${OBJECT.replace("'b'", "path.basename('/b')")};`,
  ],
  ['arch-check.config.json', `\uFEFF${JSONC}`],
  ['arch-check.config.jsonc', JSONC],
  ['arch-check.config.yaml', YAML.replaceAll('\n', '\r')],
  ['arch-check.config.yml', utf16(YAML)],
  ['.arch-checkrc', YAML],
  ['.arch-checkrc', JSONC],
  ['.arch-checkrc.json', JSONC],
  ['package.json', utf16(`{ "arch-check": ${JSONC} }`)],
])('%s is found from a subfolder, with nothing installed, and knows its lines', (name, content) => {
  const root = project({
    ...FILES,
    'a/package.json': '\uFEFF{}',
    'b/dir.ts': "export const b: string = 'b';",
    [name]: content,
  });
  expect(cliJson(`${root}/a`).findings).toMatchObject([
    { file: 'a/f.ts', decidedBy: { file: name, line: 3, key: 'boundaries.a' } },
  ]);
});

test('a second config in the folder gets a note', async () => {
  expect((await check({ cwd: project({ ...FILES, '.arch-checkrc': YAML }, TWO) })).notes).toEqual([
    expect.stringContaining('.arch-checkrc is not read'),
  ]);
});

test('a config in a code page gets a note', async () => {
  const config = Buffer.from(
    JSON.stringify({ boundaries: { ...TWO.boundaries, a: { dir: 'a', reason: 'Café' } } }),
    'latin1',
  );
  expect(await check({ cwd: project(FILES, config) })).toMatchObject({
    findings: [{ reason: 'Café' }],
    notes: [expect.stringContaining('Latin-1')],
  });
});

test('--config sets the root', () => {
  const root = project({ 'x/rules.json': TWO, 'x/a/f.ts': FILES['a/f.ts'], 'x/b/f.ts': '' });
  expect(places(cliJson(root, '-c', 'x/rules.json'))).toEqual(['boundary a/f.ts:1']);
});

test.each([
  ['arch-check.config.json', '{\n"boundaries": {,', 'arch-check.config.json:2  cannot load'],
  ['arch-check.config.json', '', 'the config is empty'],
  ['arch-check.config.json', '[]', 'expected an object, but found a list'],
  [
    'arch-check.config.json',
    '{"boundaries": {"a": {"dir": "a"},\n"a": {"dir": "b"}}}',
    ':2  cannot load the config: "a" stands twice',
  ],
  ['arch-check.config.yaml', 'boundaries:\n  a:\n    dir: a\n    allow: [*]', 'Put quotes around'],
  [
    'arch-check.config.yaml',
    'boundaries:\n  a:\n    dir: a\n    alow: []',
    'arch-check.config.yaml:4  boundaries.a.alow: unknown key "alow". Did you mean "allow"?',
  ],
  ['arch-check.config.ts', 'export default {\n  a b }', 'arch-check.config.ts:2  cannot load'],
  ['arch-check.config.ts', 'export const config = {};', 'no default export'],
  ['arch-check.config.js', "throw new Error('no way')", 'no way'],
  ['arch-check.config.mjs', "import 'not-installed'; export default {}", 'not-installed'],
  ['arch-check.config.js', 'export default { ignore: [/x/] }', 'a regular expression; write a glob'],
])('a bad %s is refused: %j', (name, content, message) => {
  const { status, stdout, stderr } = cli(project({ ...FILES, [name]: content }));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

const withA = (a, rest) => ({
  boundaries: { app: { dir: 'app/<area>', ...a }, domain: { dir: 'domain', tags: ['pure'] } },
  roles: { service: '*' },
  ...rest,
});
const BAD_SHAPES = [
  [{ boundries: {} }, 'boundries: unknown key "boundries". Did you mean "boundaries"?'],
  [{ checks: { 'file-cylce': 'warn' } }, 'Did you mean "file-cycle"?'],
  [{ checks: { boundary: 'warning' } }, 'Choose from: off, warn, error.'],
  [{ checks: { 'index-only': ['warn', { requireIdnex: true }] } }, 'Did you mean "requireIndex"?'],
  [{ boundaries: [] }, 'boundaries: expected an object'],
  [{ boundaries: { prototype: { dir: 1 } } }, 'boundaries.prototype.dir: expected a string, but found 1.'],
  [
    withA({ allow: [{ not: { rol: 'x' } }] }),
    'boundaries.app.allow[0].not.rol: unknown key "rol". Did you mean "role"?',
  ],
  [{ forbid: [{ from: '*' }] }, 'forbid[0].to: this key is required.'],
  [{ forbid: [{ to: '*', reach: 'transitiv' }] }, 'Did you mean "transitive"?'],
];

test.each([
  ...BAD_SHAPES,
  [
    withA({ allow: ['app', 'domian'] }),
    'boundaries.app.allow[1]: no boundary is named "domian". Did you mean "domain"?',
  ],
  [withA({ deny: ['x-*'] }), 'no boundary is named "x-*"'],
  [withA({ allow: ['tag:pur'] }), 'Did you mean "pure"?'],
  [withA({ allow: [{ role: '!servise' }] }), 'Did you mean "service"?'],
  [withA({ allow: [{ captured: { aera: 'x' } }] }), 'Did you mean "area"?'],
  [withA({ allow: [{ same: 'aria' }] }), 'Did you mean "area"?'],
  [withA({ allow: [{ path: '{{from.captured.aria}}' }] }), 'Did you mean "area"?'],
  [withA({ allow: [{ path: '{{form.path}}' }] }), 'Did you mean "from"?'],
  [withA({ allow: [{ relation: 'silbing' }] }), 'Did you mean "sibling"?'],
  [withA({ allow: [{}] }), 'says nothing'],
  [withA({ dir: undefined }), 'needs "dir" or "files"'],
  [withA({ dir: '../x' }), "leaves the config's folder"],
  [withA({ dir: 'a/<b' }), 'a capture is written <name>'],
  [withA({ dir: './domain/' }), '"app" and "domain" both claim domain'],
  [withA({}, { layers: ['app', 'domian'] }), 'layers[1]: no boundary is named "domian"'],
  [withA({}, { layers: ['domain', ['tag:pure']] }), 'twice'],
  [{ forbid: [{ from: { package: 'x' }, to: '*' }] }, 'belongs in the selector for the target'],
  [{ forbid: ["a/ can't import b/"] }, 'Did you mean "a/ cannot import b/"?'],
])('%j is a config error', (config, message) => {
  expect(() => createMatcher(config)).toThrow(ConfigError);
  expect(() => createMatcher(config)).toThrow(message);
});

test('the shipped JSON Schema agrees with the validation', async () => {
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(fs.readFileSync(`${REPO}/schema.json`, 'utf8')));
  expect(BAD_SHAPES.filter(([config]) => isValid(config))).toEqual([]);
  expect(
    isValid(
      withA(
        { entry: true, allow: ['domain', { parent: null, not: [{ role: 'service' }] }] },
        { checks: { 'file-cycle': ['warn', { types: true }], entry: ['off'] } },
      ),
    ),
  ).toBe(true);
});
