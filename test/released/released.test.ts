// The baseline and the output in fixtures/0.1.0 were written by that release, for those sources and that config.
// Users keep such files in their repositories. Never write them anew.
import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { CONFIG, cli, cliJson, importing, places, project, read, write } from '../helpers.js';

const BASELINE = 'arch-check.baseline.json';
const stored = (name) => read(path.join(import.meta.dirname, 'fixtures/0.1.0'), name);
const SOURCES = JSON.parse(stored('sources.json'));
const OUTPUT = JSON.parse(stored('output.json'));
const released = (changes) =>
  project({ ...SOURCES, [CONFIG]: stored('config.json'), [BASELINE]: stored('baseline.json'), ...changes });
const ALL_ACCEPTED = {
  findings: [],
  summary: { baselined: OUTPUT.findings.length, suppressed: OUTPUT.summary.suppressed },
};

test('its config, comments and baseline open whole', async () => {
  expect(await check({ cwd: released() })).toMatchObject(ALL_ACCEPTED);
});

test('its baseline holds in a fresh clone, which lacks the generated code', async () => {
  const cwd = released({ 'server/generated': null });
  expect(await check({ cwd })).toMatchObject(ALL_ACCEPTED);
});

test('its JSON fields and fingerprints are unchanged', () => {
  const { version, summary, findings } = cliJson(released(), '--no-baseline');
  expect({ version, summary }).toMatchObject({ version: OUTPUT.version, summary: OUTPUT.summary });
  // Wording may improve. A package behind an `npm:` alias now has its real name, which the fingerprint includes.
  const isAliased = ({ file }) => file === 'ui/aliased.ts';
  const stable = ({ message: _message, help: _help, ...fields }) => fields;
  const expected = JSON.stringify(OUTPUT.findings.filter((finding) => !isAliased(finding)).map(stable));
  expect(findings.filter((finding) => !isAliased(finding))).toMatchObject(
    JSON.parse(expected.replaceAll('"to":"sql"', '"to":"mysql2"')),
  );
  expect(findings.map(Object.keys)).toEqual(OUTPUT.findings.map(Object.keys));
});

test('its entry for a chain holds in any order of imports', async () => {
  const cwd = released({ 'api/load.ts': `${importing('node:fs', 'pg')}export const load = 1;` });
  expect(await check({ cwd })).toMatchObject(ALL_ACCEPTED);
});

test('its entries follow a renamed file', async () => {
  const cwd = released({ 'ui/names.ts': null, 'ui/kit.ts': SOURCES['ui/names.ts'] });
  expect(await check({ cwd })).toMatchObject(ALL_ACCEPTED);
});

test('pruning keeps every entry, and widens none', async () => {
  const cwd = released();
  expect(cli(cwd, ['baseline', '--prune']).stdout).toContain(`${OUTPUT.findings.length} findings: 0 added, 0 removed`);
  expect(await check({ cwd })).toMatchObject(ALL_ACCEPTED);
  write(cwd, { 'plugins/c/index.ts': '', 'api/report.ts': importing('sql', 'pg') });
  expect(places(await check({ cwd })).filter((place) => !place.startsWith('stale'))).toEqual([
    'boundary ui/plugins.ts:1',
    'forbid ui/report.ts:1',
  ]);
});
