import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { CHROMIUM, launch } from '../../scripts/chromium.js';
import { REPO, cli, importing, project } from '../helpers.js';
import { AWKWARD_NAMES, awkward, shop } from './world.js';

describe.skipIf(!CHROMIUM)('in Chromium', () => {
  let browser;
  let cwd;
  let troubles = [];
  beforeAll(async () => {
    [browser, cwd] = [await launch(), shop()];
  }, 120_000);
  afterAll(() => browser?.close());
  afterEach(() => {
    const seen = troubles;
    troubles = [];
    if (seen.length > 0) throw new Error(seen.join('\n'));
  });

  /** Any error, complaint of the page's policy or further request fails the test. */
  async function explore(folder = cwd, ...flags) {
    const file = path.join(project({}), 'page.html');
    expect(cli(folder, ['graph', '--format', 'html', '-o', file, ...flags]).status).toBe(0);
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    page.setDefaultTimeout(20_000);
    page.on('pageerror', (error) => troubles.push(error.stack));
    page.on('console', (message) => troubles.push(message.text()));
    page.on('request', (request) => request.url() === pathToFileURL(file).href || troubles.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    const stage = page.getByRole('region', { name: 'View' });
    return {
      page,
      stage,
      panel: () => page.getByRole('complementary').innerText(),
      names: async () => (await stage.locator('.name').allTextContents()).toSorted(),
      press: (name, within = stage) => within.getByRole('button', { name }).first().click(),
      focused: () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent),
    };
  }

  test('the diagram is in layers, and opens down to files', async () => {
    const { stage, names, press } = await explore(cwd, '--depth', '1');
    expect(await names()).toEqual(['app', 'domain', 'feature', 'in no boundary', 'pg']);
    const tops = await Promise.all(
      ['app', 'feature', 'domain'].map(
        async (name) => (await stage.getByRole('button', { name: new RegExp(`^${name}, `) }).boundingBox()).y,
      ),
    );
    expect(tops[0] < tops[1] && tops[1] < tops[2]).toBe(true);
    for (const name of ['Expand domain', 'Expand model']) await press(name);
    expect(await names()).toEqual(['app', 'domain', 'feature', 'id.ts', 'in no boundary', 'model', 'own files', 'pg']);
    await press('Collapse domain');
    expect(await names()).toHaveLength(5);
  });

  test('the head counts files and imports as the summary of a check does', async () => {
    const root = project(
      { 'a/f.ts': importing('./logo.svg', 'pg'), 'a/logo.svg': '' },
      { boundaries: { a: { dir: 'a' } } },
    );
    const [{ page }, [counts]] = [await explore(root), /1 file, 2 imports/.exec(cli(root).stdout)];
    expect(await page.locator('.summary').innerText()).toContain(counts);
  });

  test('an arrow is not left out for a way through the files in no boundary', async () => {
    const leaves = Array.from({ length: 12 }, (_, index) => `leaf${index}`);
    const files = {
      ...Object.fromEntries(leaves.map((name) => [`${name}/f.ts`, ''])),
      'app/f.ts': importing('../loose', '../core/f', ...leaves.map((name) => `../${name}/f`)),
      'loose.ts': importing('./core/f'),
      'core/f.ts': '',
    };
    const boundaries = Object.fromEntries(
      ['app', 'core', ...leaves].map((name) => [name, { dir: name, allow: ['*'] }]),
    );
    const { stage } = await explore(project(files, { boundaries, checks: { 'unassigned-import': 'off' } }));
    expect(await stage.getByRole('button', { name: /^app → core/ }).count()).toBe(1);
  });

  test('an arrow lists its imports with file, line, verdict and reason', async () => {
    const { panel, press } = await explore();
    await press(/^domain → app/);
    expect(await panel()).toMatch(
      /✖ violation\s+✂ advised cut\s+domain\/order\.ts:2\s+→\sapp\/main\.ts\s+domain may not import app \[boundary\]\s+The domain stays pure\.\s+domain allows: model \(arch-check\.config\.json:\d+\)/,
    );
    await press(/^feature\(cart\) → feature\(user\)/);
    expect(await panel()).toMatch(/▲ baselined violation\s+features\/cart\/view\.ts:2/);
    await press(/^app → feature/);
    expect((await panel()).match(/✓ allowed[^]*?app allows: feature/g)).toHaveLength(3);
  });

  test('the matrix is in layer order, and a cell lists its imports', async () => {
    const { page, stage, panel, press } = await explore();
    await press('Matrix', page);
    expect(await stage.locator('.name').allTextContents()).toEqual([
      'in no boundary',
      'app',
      'feature',
      'cart',
      'user',
      'domain',
      'own files',
      'model',
      'pg',
    ]);
    expect(await stage.getByRole('gridcell').allTextContents()).toEqual([
      '1',
      '2',
      '1',
      '1',
      '▲1',
      '1',
      '1',
      '✖1',
      '1',
      '✖1',
    ]);
    await press(/^feature\(user\) → model, 1 type import/);
    expect(await panel()).toContain('features/user/view.ts:1');
  });

  test('the filter tells baselined from new', async () => {
    const { page, stage } = await explore();
    const labels = async (filter) => {
      await page.getByLabel('Show').selectOption(filter);
      return (await stage.locator('.label text').allTextContents()).toSorted();
    };
    expect(await labels('violations')).toEqual(['▲1', '✖1', '✖1 ✂']);
    expect(await labels('new')).toEqual(['✖1', '✖1 ✂']);
    expect(await page.getByRole('banner').innerText()).toMatch(/2 new violations\s+▲ 1 baselined/);
  });

  test('cycles come with their cuts, though no check asks for them', async () => {
    const { page, stage, panel, press } = await explore();
    await press('Cycles (2)', page);
    expect(await stage.innerText()).toMatch(/of 3 boundaries[^]*Cut 1 import\s+domain\/order\.ts:2[^]*of 4 files/);
    await stage.getByRole('button', { name: 'Show' }).last().click();
    expect(await panel()).toMatch(/\.ts → \S+\.ts\s+1 import[^]*advised cut/);
  });

  test('the keyboard alone searches, opens, selects and moves through the matrix', async () => {
    const { page, panel, names, focused } = await explore(cwd, '--depth', '1');
    const keys = async (...presses) => {
      for (const key of presses) await page.keyboard.press(key);
    };
    async function tabTo(name) {
      for (let step = 0; step < 60 && !(await focused())?.startsWith(name); step += 1) await keys('Tab');
      expect(await focused()).toContain(name);
    }
    await tabTo('Expand app');
    await keys('Enter');
    expect([await focused(), await names()]).toEqual(['Collapse app', expect.arrayContaining(['main.ts'])]);
    await tabTo('domain → pg');
    await keys('Space');
    expect(await panel()).toContain('domain may not import the package pg');
    await keys('Escape', '/', 's', 't', 'o', 'r', 'e', 'Enter');
    expect(await panel()).toMatch(/features\/cart\/store\.ts[^]*It imports\s+domain/);
    await tabTo('Matrix');
    await keys('Enter');
    await tabTo('store.ts');
    await keys('ArrowRight', 'Enter');
    expect(await panel()).toContain('features/cart/store.ts → domain');
    await keys('ArrowUp');
    expect(await focused()).toContain('features/cart/view.ts → ');
  });

  test('it follows the light or dark of the system, unless told otherwise', async () => {
    const { page } = await explore();
    const isDark = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128);
    const seen = [await isDark()];
    await page.emulateMedia({ colorScheme: 'dark' });
    seen.push(await isDark());
    await page.getByLabel('Theme').selectOption('light');
    expect([...seen, await isDark()]).toEqual([false, true, false]);
  });

  test('--focus starts with that boundary selected', async () => {
    expect(await (await explore(cwd, '--focus', 'model', '--depth', '1')).panel()).toMatch(
      /model\s+1 file in domain\/model\//,
    );
  });

  test('a crowd is packed in layers, counts its violations, and shows the arrows of a selected box', async () => {
    const files = Array.from({ length: 100 }, (_, n) => [`m/${n}/f.ts`, importing(`../${(n + 1) % 100}/f`)]);
    const { page, stage, press } = await explore(
      project(Object.fromEntries(files), { boundaries: { m: { dir: 'm/<n>' } } }),
      '--depth',
      '2',
    );
    expect([await stage.locator('.label').count(), await stage.locator('tspan.new').count()]).toEqual([12, 100]);
    expect(await page.getByRole('main').innerText()).toContain('88 arrows with violations did not fit');
    await press('m(77), 1 file, 1 violation');
    expect(await stage.locator('.label:not(.dim)').count()).toBe(2);
  });

  test('in a crowd no label covers another', async () => {
    const files = Array.from({ length: 80 }, (_, n) => [
      `m/${n}/f.ts`,
      n < 3 ? importing('../7/f', '../8/f', '../9/f') : '',
    ]);
    const folder = project(Object.fromEntries(files), { boundaries: { m: { dir: 'm/<n>' } } });
    const { panel, press } = await explore(folder, '--depth', '2');
    for (const title of [0, 1, 2].flatMap((from) => [7, 8, 9].map((to) => `m(${from}) → m(${to})`))) {
      await press(title);
      expect(await panel()).toContain(title);
    }
  });

  test('it agrees with the check on a cycle, a chain and an error that has no arrow', async () => {
    const files = { 'a/f.ts': importing('../b/f'), 'b/f.ts': importing('../a/f', 'pg') };
    const boundaries = { a: { dir: 'a', allow: '*' }, b: { dir: 'b', allow: '*' } };
    const cyclic = await explore(project(files, { boundaries, checks: { 'file-cycle': 'error' } }));
    await cyclic.press(/1 violation$/);
    expect(await cyclic.page.getByRole('banner').innerText()).toContain('✖ 1 violation');

    const forbid = [{ from: 'a', to: { package: 'pg' }, reach: 'transitive' }];
    const chained = await explore(project(files, { boundaries, forbid }));
    await chained.press(/^a → b/);
    expect(await chained.panel()).toContain('b/f.ts:2 → pg');

    const { page } = await explore(project({ ...files, 'a/broken.ts': '{' }, { boundaries }));
    expect(await page.getByRole('banner').innerText()).toMatch(/imports\s+✖ 1 other error/);
  });

  test('Esc goes back to the row that made the selection', async () => {
    const { page, press, focused } = await explore();
    await press(/→ pg/, page.getByRole('complementary'));
    await page.keyboard.press('Escape');
    expect(await focused()).toContain('→ pg');
  });

  test('in a narrow window the details come into view', async () => {
    const { page, press } = await explore();
    await page.setViewportSize({ width: 390, height: 700 });
    await press(/^app → feature/);
    expect((await page.getByRole('heading', { name: 'app → feature' }).boundingBox()).y).toBeLessThan(500);
  });

  test('names, paths and reasons stay text', async () => {
    const { page, panel, names, press } = await explore(awkward(), '--depth', '3');
    expect(await names()).toEqual(expect.arrayContaining(AWKWARD_NAMES));
    await press(/^end \(own files\) → in end/);
    expect(await panel()).toMatch(/d0\/own\\n\.ts:1\s+→\sd0\/inner\/<i>\.ts[^]*<b>end<\/b>/);
    for (const view of ['Matrix', 'Cycles']) await press(view, page);
    expect(await page.evaluate(() => [document.querySelectorAll('img').length, window.hit])).toEqual([0, undefined]);
  });

  async function renderMermaid(text) {
    const page = await browser.newPage();
    await page.addScriptTag({ path: `${REPO}/node_modules/@mermaid-js/tiny/dist/mermaid.tiny.js` });
    return page.evaluate(async (source) => {
      document.body.innerHTML = (await window.mermaid.render('drawn', source)).svg;
      const all = (selector) => [...document.querySelectorAll(selector)];
      return {
        labels: all('.node, .cluster')
          .map(({ textContent }) => textContent)
          .toSorted(),
        links: all('.flowchart-link').length,
        red: all('.flowchart-link').filter((link) => getComputedStyle(link).stroke === 'rgb(255, 0, 0)').length,
        dashed: all('.edge-pattern-dotted').length,
      };
    }, text);
  }

  test('Mermaid draws the diagram, awkward names as they are, and that of this project', async () => {
    const text = (folder) => cli(folder, ['graph', '--format', 'mermaid']).stdout;
    expect(await renderMermaid(text(cwd))).toMatchObject({ links: 8, red: 3, dashed: 1 });
    const labels = [...AWKWARD_NAMES.flatMap((name) => [name, `in ${name}`]), 'end (own files)'].toSorted();
    expect(await renderMermaid(text(awkward()))).toMatchObject({ labels, links: AWKWARD_NAMES.length + 1 });
    const [, own] = /```mermaid\n([^`]*)```/.exec(fs.readFileSync(`${REPO}/docs/architecture.md`, 'utf8'));
    expect((await renderMermaid(own)).labels).toContain('explorer');
  });
});
