// How long the explorer takes to open, and to answer.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHROMIUM, NO_CHROMIUM, launch } from '../scripts/chromium.js';
import { writeJson } from './corpus.js';
import { execute, median } from './measure.js';
import { ARCH_CHECK } from './tools.js';

const BOUNDARIES = 200;

/** The largest folders of the corpus, all at the top level. Each may import every second one, so violations abound. */
function writeConfig(root) {
  const sizes = new Map();
  for (const file of fs.readdirSync(path.join(root, 'src'), { recursive: true })) {
    const parts = file.split(path.sep);
    const folder = parts
      .slice(0, Math.min(parts.length - 1, parts[0] === 'core' || parts[0] === 'ui' ? 4 : 5))
      .join('/');
    if (/\.tsx?$/.test(file)) sizes.set(folder, (sizes.get(folder) ?? 0) + 1);
  }
  const folders = [...sizes.keys()].toSorted((a, b) => sizes.get(b) - sizes.get(a)).slice(0, BOUNDARIES - 1);
  const boundary = (dir, index) => ({ dir, standalone: true, tags: index % 2 ? 'odd' : 'even', allow: ['tag:even'] });
  const boundaries = Object.fromEntries([
    ['rest', boundary('src', 0)],
    ...folders.map((folder, index) => [folder, boundary(`src/${folder}`, index)]),
  ]);
  writeJson(root, 'explorer.json', { boundaries, checks: { unresolved: 'off' } });
}

const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

export async function measureExplorer(root, rounds) {
  if (!CHROMIUM) throw new Error(NO_CHROMIUM);
  writeConfig(root);
  const [file, empty] = ['explorer.html', 'empty.html'].map((name) => path.join(root, name));
  fs.writeFileSync(empty, '<!doctype html>');
  const { seconds } = execute(
    [...ARCH_CHECK, 'graph', '--no-cache', '-c', 'explorer.json', '-f', 'html', '-o', file],
    root,
  );
  const times = {};
  let summary;
  for (let round = 0; round < rounds; round += 1) {
    // A new browser has neither the file nor its compiled code in a cache.
    const browser = await launch();
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const press = (selector) =>
      page.evaluate((own) => document.querySelector(own).dispatchEvent(new Event('click')), selector);
    const steps = {
      'open an empty page': () => page.goto(pathToFileURL(empty).href),
      'open the explorer': () => page.goto(pathToFileURL(file).href).then(() => page.waitForSelector('.stage .box')),
      'expand a boundary': () => press('.stage .toggle'),
      'list the imports of an arrow': () => press('.stage .label'),
      'show the matrix': () => press('[data-key=view-matrix]'),
      'search for a file': () => page.fill('[type=search]', 'button'),
    };
    for (const [name, step] of Object.entries(steps)) {
      const start = performance.now();
      await step();
      await page.evaluate(painted);
      (times[name] ??= []).push(performance.now() - start);
    }
    summary = await page.locator('.summary > *').allTextContents();
    await browser.close();
  }
  const medians = Object.entries(times).map(([name, values]) => [name, median(values)]);
  return { summary: summary.join('; '), seconds, bytes: fs.statSync(file).size, medians };
}
