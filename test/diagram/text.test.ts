import fs from 'node:fs';
import { instance } from '@viz-js/viz';
import { expect, test } from 'vitest';
import { REPO, cli, importing, project, read } from '../helpers.js';
import { AWKWARD_NAMES, awkward, shop } from './world.js';

const cwd = shop();
const mermaid = (...flags) => cli(cwd, ['graph', '--format', 'mermaid', ...flags]).stdout;
const arrows = (text) =>
  text
    .split('\n')
    .filter((line) => line.includes('->'))
    .map((line) => line.trim());

test('mermaid has groups, counts, dashes for types and red for violations', () => {
  expect(mermaid()).toBe(`flowchart TD
  _app["app"]
  subgraph _feature ["feature"]
    _feature_cart["cart"]
    _feature_user["user"]
  end
  subgraph _domain ["domain"]
    _domain_own_files["domain (own files)"]
    _model["model"]
  end
  _pg(["pg"])
  _app -->|2| _feature_cart
  _app -->|1| _feature_user
  _feature_cart -->|"1 baselined"| _feature_user
  _feature_cart -->|1| _domain_own_files
  _feature_user -.->|1| _model
  _domain_own_files -->|"1 violation"| _app
  _domain_own_files -->|1| _model
  _domain_own_files -->|"1 violation"| _pg
  linkStyle 5,7 stroke:red,stroke-width:3px
  linkStyle 2 stroke:red,stroke-width:1px
`);
});

test('--depth sums up what is nested, and keeps a violation inside a box in sight', () => {
  expect(arrows(mermaid('--depth', '1'))).toEqual([
    '_app -->|3| _feature',
    '_feature -->|"2 (1 baselined)"| _feature',
    '_feature -->|2| _domain',
    '_domain -->|"1 violation"| _app',
    '_domain -->|"1 violation"| _pg',
  ]);
});

test('--focus keeps one boundary or instance with its neighbours, at any depth', () => {
  expect(arrows(mermaid('--focus', 'model', '--depth', '1'))).toEqual([
    '_feature -.->|1| _model',
    '_domain_own_files -->|1| _model',
  ]);
  expect(mermaid('--focus', 'feature(user)')).not.toMatch(/own files|pg/);
});

test('--reduce leaves out an implied arrow, and never a violation', () => {
  const files = { 'a/f.ts': importing('../b/f', '../c/f'), 'b/f.ts': importing('../c/f'), 'c/f.ts': '' };
  const drawn = (allow) => {
    const boundaries = { a: { dir: 'a', allow }, b: { dir: 'b', allow: 'c' }, c: { dir: 'c' } };
    return arrows(cli(project(files, { boundaries }), ['graph', '-f', 'mermaid', '--reduce']).stdout);
  };
  expect(drawn('*')).toEqual(['_a -->|1| _b', '_b -->|1| _c']);
  expect(drawn('b')).toContain('_a -->|"1 violation"| _c');
});

test('a boundary that only shares the captures of its parent is one box in it', () => {
  const boundaries = { feature: { dir: 'f/<feature>' }, ui: { dir: 'f/<feature>/ui' }, later: { dir: 'later' } };
  const root = project({ 'f/cart/a.ts': importing('./ui/b'), 'f/cart/ui/b.ts': '' }, { boundaries });
  const { stdout, stderr } = cli(root, ['graph', '-f', 'mermaid', '--focus', 'ui(cart)']);
  expect([stdout.match(/subgraph/g).length, arrows(stdout)]).toEqual([
    2,
    ['_feature_cart_own_files -->|"1 violation"| _ui_cart'],
  ]);
  expect(stderr).toContain('not drawn: later.');
});

test('JSON written to the file of a diagram gets a note', () => {
  expect(cli(project({ 'a.ts': '' }), ['graph', '-o', 'a.html']).stderr).toContain('add --format html');
});

test('Graphviz reads the same picture', async () => {
  const { objects, edges } = (await instance()).renderJSON(cli(cwd, ['graph', '--format', 'dot']).stdout);
  const clusters = objects
    .filter(({ nodes }) => nodes)
    .map(({ label, nodes }) => [label, ...nodes.map((node) => objects[node].label).toSorted()]);
  expect(clusters).toEqual([
    ['feature', 'cart', 'user'],
    ['domain', 'domain (own files)', 'model'],
  ]);
  const marked = (key, value) =>
    edges
      .filter((edge) => edge[key] === value)
      .map(({ head }) => objects[head].label)
      .toSorted();
  expect([edges.length, marked('color', 'red'), marked('style', 'dashed')]).toEqual([
    8,
    ['app', 'pg', 'user'],
    ['model'],
  ]);
});

test('Graphviz draws awkward names as they are', async () => {
  const drawn = (await instance()).renderString(cli(awkward(), ['graph', '--format', 'dot']).stdout, { format: 'svg' });
  const named = { amp: '&', lt: '<', gt: '>', quot: '"' };
  const decoded = (text) =>
    text.replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => named[name] ?? String.fromCodePoint(code));
  const texts = Array.from(drawn.matchAll(/<text[^>]*>([^<]*)</g), ([, text]) => decoded(text)).filter(
    (text) => text !== '1 violation',
  );
  expect(texts.toSorted()).toEqual(
    [...AWKWARD_NAMES.flatMap((name) => [name, `in ${name}`]), 'end (own files)'].toSorted(),
  );
});

test('with no config it draws what init would propose, says so, and writes nothing', () => {
  const root = project({
    'src/ui/a.ts': importing('../core/b'),
    'src/core/b.ts': '',
    'src/core/b.test.ts': importing('../ui/a'),
  });
  const { stdout, stderr, status } = cli(root, ['graph', '-f', 'mermaid']);
  expect([status, arrows(stdout), fs.readdirSync(root)]).toEqual([
    0,
    ['_ui -->|1| _core', '_core -->|"1 exempt"| _ui'],
    ['src'],
  ]);
  expect(stderr).toContain('"arch-check init" would propose');
});

test('what no arrow shows is said on stderr', () => {
  const root = project({ 'a/f.ts': importing('./gone'), 'a/broken.ts': '{' }, { boundaries: { a: { dir: 'a' } } });
  expect(cli(root, ['graph', '-f', 'dot']).stderr).toMatch(
    /a\/broken\.ts[^]*1 import is unresolved[^]*1 error that no arrow shows: unparsed/,
  );
});

test.each([
  [['-f', 'dot', '--focus', 'modle'], 'Did you mean "model"?'],
  [['-f', 'dot', '--depth', '0'], '--depth needs a whole number from 1'],
  [['--focus', 'app'], 'Add --format mermaid'],
])('graph %j is a usage error', (flags, cause) => {
  expect(cli(cwd, ['graph', ...flags])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test("the docs show this project's diagram as it is today; npm run docs updates it", () => {
  const { stdout } = cli(REPO, ['graph', '--no-cache', '--format', 'mermaid', '--reduce']);
  expect(/```mermaid\n([^`]*)```/.exec(read(REPO, 'docs/architecture.md'))[1]).toBe(stdout);
});
