// npm run docs: redraws the diagram in docs/architecture.md. With --screenshot FOLDER it also takes the explorer's picture of that project.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { launch } from './chromium.js';

const root = path.join(import.meta.dirname, '..');
const graph = (cwd, ...flags) =>
  execFileSync(process.execPath, [path.join(root, 'bin/arch-check.js'), 'graph', '--no-cache', ...flags], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });

const overview = path.join(root, 'docs/architecture.md');
const diagram = graph(root, '--format', 'mermaid', '--reduce');
fs.writeFileSync(
  overview,
  fs.readFileSync(overview, 'utf8').replace(/(?<=```mermaid\n)[^`]*/, () => diagram),
);

const [flag, folder] = process.argv.slice(2);
if (flag === '--screenshot') {
  const browser = await launch();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.setContent(graph(folder, '--format', 'html'));
  await page.screenshot({ path: path.join(root, 'docs/explorer.png') });
  await browser.close();
}
