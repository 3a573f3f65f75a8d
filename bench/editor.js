// The language server under typing: the time from a change to its diagnostics, and its memory over many changes.
import fs from 'node:fs';
import path from 'node:path';
import { startServer, uriOf } from '../scripts/lsp-client.js';

const FILE = 'src/core/ping.ts';
const EDITS = 10_000;

const residentMegabytes = (pid) =>
  Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;

/** One row for each fifth of the edits. Every fourth edit changes a specifier, which is resolved and judged anew. */
export async function measureTyping(root) {
  const [server, uri] = [await startServer(root), uriOf(root, FILE)];
  const saved = fs.readFileSync(path.join(root, FILE), 'utf8');
  await server.type(uri, saved);
  const rows = [];
  let times = { body: [], specifier: [] };
  for (let edit = 0; edit < EDITS; edit += 1) {
    const start = performance.now();
    await server.type(uri, `${saved}\nimport './typed-${edit >> 2}';\nconst typed = ${edit};\n`);
    times[edit % 4 === 0 ? 'specifier' : 'body'].push(performance.now() - start);
    if ((edit + 1) % (EDITS / 5) !== 0) continue;
    rows.push({ edits: edit + 1, ...times, megabytes: residentMegabytes(server.pid) });
    times = { body: [], specifier: [] };
  }
  await server.stop();
  return rows;
}
