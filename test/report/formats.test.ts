import { marked } from 'marked';
import { expect, test } from 'vitest';
import { formatSarif } from '../../src/report/sarif.js';
import { CONFIG, TWO, cli, cliJson, git, importing, project } from '../helpers.js';

const output = (root, format) => cli(root, ['-f', format]).stdout;

test('text reads like a compiler, and closes with what was checked', () => {
  const config = {
    boundaries: {
      domain: { dir: 'domain', allow: ['shared'], reason: 'The domain stays pure.' },
      infra: { dir: 'infra' },
      shared: { dir: 'shared' },
    },
  };
  const root = project(
    { 'domain/order.ts': "\n\n\timport { 名 } from '../infra/db';", 'infra/db.ts': '', 'shared/s.ts': '' },
    config,
  );
  expect(cli(root).stdout).toBe(`domain/order.ts:3:20  error  domain may not import infra  [boundary]
  3 │   import { 名 } from '../infra/db';
    │                      ^^^^^^^^^^^^^
  The domain stays pure.
  domain allows: shared (arch-check.config.json:5)

✖ 1 error. Checked 3 files, 1 import, 3 boundaries.
`);
  expect(cli(project({ 'a/f.ts': '', 'b/f.ts': '' }, TWO)).stdout).toBe(
    '✔ No findings. Checked 2 files, 0 imports, 2 boundaries.\n',
  );
});

test('a thousand findings are all listed, under one heading and one frame', () => {
  const { stdout } = cli(project({ 'a/f.ts': importing('../b/f').repeat(1000), 'b/f.ts': '' }, TWO));
  expect(
    [/^a\/f\.ts:\d+/gm, /\^+/g, /a → b .* 1,000 findings/g].map((pattern) => stdout.match(pattern).length),
  ).toEqual([1000, 1, 1]);
});

test('a minified line is cut to the part around the finding', () => {
  const { stdout } = cli(
    project({ 'a/f.js': `${'a();'.repeat(5000)}import '../b/f';${'a();'.repeat(5000)}`, 'b/f.ts': '' }, TWO),
  );
  const [, source, mark] = stdout.split('\n');
  expect([source.length < 160, source.indexOf("'")]).toEqual([true, mark.indexOf('^')]);
});

test('colour is for terminals, and NO_COLOR wins', () => {
  const root = project({ 'a/f.ts': importing('../b/f'), 'b/f.ts': '' }, TWO);
  const envs = [{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }];
  expect(envs.map((env) => cli(root, [], env).stdout.includes('\x1b['))).toEqual([false, true, false]);
});

const NAME = 'a/x, y:%\n::error::\x1b[31m`<img src=x>|[l](u) é.ts';
const REASON = 'See [this](http://x.example) {0} <b>now</b> @team\n# **two**';
function hostile() {
  const top = project({
    [`app/${NAME}`]: `import '../b/f'; // \x1b[2J`,
    'app/b/f.ts': '',
    'app/arch-check.config.json': { boundaries: { ...TWO.boundaries, a: { dir: 'a', reason: REASON } } },
  });
  git(top, 'init', '-q');
  return `${top}/app`;
}

test('names and reasons stay text in the terminal', () => {
  const text = output(hostile(), 'text');
  expect(text).not.toContain('\x1b');
  expect(text).toContain('a/x, y:%\\n::error::\\x1b[31m');
});

test('github: one command a finding, from the top of the repository', () => {
  const lines = output(hostile(), 'github').split('\n');
  expect(lines).toHaveLength(3);
  expect(lines[0]).toMatch(
    /^::error file=app\/a\/x%2C y%3A%25%0A%3A%3Aerror%3A%3A\\x1b[^,]*,line=1,endLine=1,col=8,endColumn=16,title=arch-check boundary::a may not import b%0ASee/,
  );
});

test('gitlab', () => {
  expect(JSON.parse(output(hostile(), 'gitlab'))).toEqual([
    {
      description: expect.stringContaining('a may not import b'),
      check_name: 'boundary',
      fingerprint: expect.any(String),
      severity: 'major',
      location: { path: `app/${NAME}`, lines: { begin: 1 } },
    },
  ]);
});

test('markdown renders no markup of the user', () => {
  const html = marked.parse(output(hostile(), 'markdown'));
  expect(new Set(html.match(/(?<=<)\w+/g))).toEqual(new Set(['h2', 'p', 'h3', 'ul', 'li', 'strong', 'code']));
  expect(html).toContain('&lt;b&gt;now&lt;/b&gt; <code>@team</code>');
  expect(html).toContain('<li># **two**</li>');
});

test('markdown fits a comment, and says what it left out', () => {
  const text = output(project({ 'a/f.ts': importing('../b/f').repeat(3000), 'b/f.ts': '' }, TWO), 'markdown');
  expect(text.length).toBeLessThan(65_536);
  expect(text.match(/^- /gm).length + Number(/([\d,]+) more findings/.exec(text)[1].replace(',', ''))).toBe(3000);
});

test('SARIF has what code scanning needs', () => {
  const [run] = JSON.parse(output(hostile(), 'sarif')).runs;
  const text = { text: expect.stringMatching(/^.{10,1024}$/) };
  for (const rule of run.tool.driver.rules)
    expect(rule).toMatchObject({ shortDescription: text, fullDescription: text, help: text });
  const [{ ruleIndex, locations, message, partialFingerprints }] = run.results;
  const { artifactLocation, region } = locations[0].physicalLocation;
  expect(run.tool.driver.rules[ruleIndex].id).toBe('boundary');
  expect(artifactLocation.uri).toMatch(/^[\w%/.()]+$/);
  expect(decodeURIComponent(artifactLocation.uri)).toBe(`app/${NAME}`);
  expect(region).toEqual({ startLine: 1, startColumn: 8, endLine: 1, endColumn: 16 });
  expect(message.text).toContain('See \\[this\\](http://x.example) {{0}}');
  expect(Object.keys(partialFingerprints)).toEqual(['archCheck/v1']);
});

test('a chain shows in text, JSON and SARIF', () => {
  const root = project(
    { 'ui.ts': importing('./api'), 'api.ts': `\n${importing('pg')}` },
    { forbid: [{ from: { path: 'ui.ts' }, to: { package: 'pg' }, reach: 'transitive' }] },
  );
  expect(output(root, 'text')).toContain('Chain:\n    ui.ts:1 → api.ts\n    api.ts:2 → pg\n');
  expect(cliJson(root).findings[0].chain).toEqual(['ui.ts', 'api.ts']);
  const steps = JSON.parse(output(root, 'sarif')).runs[0].results[0].codeFlows[0].threadFlows[0].locations;
  expect(
    steps.map(({ location }) => [
      location.physicalLocation.artifactLocation.uri,
      location.physicalLocation.region.startLine,
    ]),
  ).toEqual([
    ['ui.ts', 1],
    ['api.ts', 2],
  ]);
});

test('SARIF of a clean run has empty results, and a huge one is one run that GitHub accepts', () => {
  const finding = {
    check: 'boundary',
    severity: 'error',
    message: 'm',
    file: 'a.ts',
    line: 1,
    column: 1,
    endLine: 1,
    endColumn: 2,
  };
  const sizes = (amount) =>
    JSON.parse(formatSarif({ findings: Array(amount).fill(finding) }, { checks: [], repositoryPath: String })).runs.map(
      ({ results }) => results.length,
    );
  expect([sizes(0), sizes(25_001)]).toEqual([[0], [25_000]]);
});

test('above 5,000 findings SARIF has the errors first, no category of its own, and a note', () => {
  const files = { 'a/f.ts': importing('./gone').repeat(5000), 'a/g.ts': importing('../b/f'), 'b/f.ts': '' };
  const { stdout, stderr } = cli(project(files, TWO), ['-f', 'sarif', '--no-cache']);
  const [{ results, automationDetails }, ...others] = JSON.parse(stdout).runs;
  expect([results.length, results[0].level, automationDetails, others]).toEqual([5001, 'error', undefined, []]);
  expect(stderr).toContain('keeps 5,000 results');
});

test("GitHub's log has the place, and GitLab's fingerprints tell two configs apart", () => {
  const app = (folder) => ({
    [`${folder}a/f.ts`]: importing('../b/f'),
    [`${folder}b/f.ts`]: '',
    [folder + CONFIG]: TWO,
  });
  const root = project({ ...app(''), ...app('one/'), ...app('two/') });
  git(root, 'init', '-q');
  expect(output(`${root}/one`, 'github')).toContain('%0Aat one/a/f.ts:1:8\n');
  const prints = ['', '/one', '/two'].map((folder) => JSON.parse(output(root + folder, 'gitlab'))[0].fingerprint);
  expect([new Set(prints).size, prints[0]]).toEqual([3, cliJson(root).findings[0].fingerprint]);
});
