// Does the config of `init` agree with the maintainers' rules on imports that nobody has written yet?
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { buildGraph, check } from '../../dist/index.js';
import { runIn, runInit, takeOwnFiles } from './copy.js';

const SAMPLE_SIZE = 36;
/** No cycles, which the probes themselves create. */
const CHECKS = new Set(['boundary', 'entry', 'private-boundary', 'forbid']);
const BIN = path.join(import.meta.dirname, '../../bin/arch-check.js');

/** The given config, or else what `migrate` makes of the folder's lint rules, if anything. */
export function rulesOf(root, config) {
  if (config !== undefined) return { name: path.basename(config), text: fs.readFileSync(config, 'utf8') };
  runIn(root, [BIN, 'migrate']);
  return takeOwnFiles(root)[0];
}

/** Takes from the subfolders in turn, at every depth, so that a large folder does not crowd out the small ones. */
function spread(files, seed, depth = 0) {
  if (files.length === 1) return files;
  const groups = new Map();
  for (const file of files) {
    const parts = file.split('/');
    // The loose files of a folder share one turn.
    const key = parts.length - 1 > depth ? parts.slice(0, depth + 1).join('/') : '';
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(file);
  }
  const queues = shuffled([...groups.keys()], seed).map((key) =>
    key === '' ? shuffled(groups.get(key), seed) : spread(groups.get(key), seed, depth + 1),
  );
  // Turns go by the root of the size, or `src` would get no more than a folder of three files beside it.
  return queues
    .flatMap((queue) => queue.map((file, turn) => ({ file, due: (turn + 0.5) / Math.sqrt(queue.length) })))
    .toSorted((a, b) => a.due - b.due)
    .map(({ file }) => file);
}

function shuffled(names, seed) {
  const rank = new Map(
    names.map((name) => [name, createHash('sha1').update(`${seed} ${name}`).digest().readUInt32BE()]),
  );
  return names.toSorted((a, b) => rank.get(a) - rank.get(b));
}

/** Appends an import of each other file, so that the file's directives stay at its top. */
function addProbes(root, from, sample) {
  const isComponent = /\.(?:vue|svelte|astro)$/.test(from);
  const head = `${fs.readFileSync(path.join(root, from), 'utf8')}\n${isComponent ? '<script>\n' : ''}`;
  const targets = sample.filter((to) => to !== from);
  const lines = targets.map((to, index) => {
    const specifier = JSON.stringify(path.posix.relative(path.posix.dirname(from), to).replace(/^(?!\.\.\/)/, './'));
    return from.endsWith('.cjs')
      ? `require(${specifier});\n`
      : `import { probe as probe${index} } from ${specifier}; probe${index}();\n`;
  });
  fs.writeFileSync(path.join(root, from), `${head}${lines.join('')}${isComponent ? '</script>\n' : ''}`);
  const firstLine = head.split(/\r\n|[\r\n]/).length;
  return targets.map((to, index) => ({ from, to, place: `${from}:${firstLine + index}` }));
}

/** The finding on each probe that a config refuses. A chain that needs a second probe says nothing about the first. */
async function refusals(options, places) {
  const { findings } = await check({ ...options, cache: false, baseline: false });
  const needsAnother = ({ via = [] }) => via.slice(1).some(({ from, line }) => places.has(`${from}:${line}`));
  const refused = findings.filter((finding) => CHECKS.has(finding.check) && !needsAnother(finding));
  // An error comes last, so that it wins over a warning on the same probe.
  refused.sort((a, b) => b.severity.localeCompare(a.severity));
  return new Map(refused.map((finding) => [`${finding.file}:${finding.line}`, finding]));
}

export async function scoreProbes(root, files, rules, { init, seed, everyFile }) {
  runInit(root, init);
  // A config's folder is its root, so the rules must lie in the copy.
  const config = path.join(root, `.maintainers${path.extname(rules.name) || '.yaml'}`);
  fs.writeFileSync(config, rules.text, { flag: 'wx' });
  const { files: placed } = await buildGraph({ cwd: root, config, cache: false });
  // Maintainers have said nothing about a file that is in none of their boundaries.
  const ruled = placed.some(({ boundary }) => boundary !== null)
    ? placed.filter(({ boundary }) => boundary !== null)
    : placed;
  const judged = new Set((everyFile ? placed : ruled).map((file) => file.path));
  const candidates = files.filter((file) => judged.has(file));
  const sample = spread(candidates, seed).slice(0, SAMPLE_SIZE);
  const written = sample.flatMap((from) => addProbes(root, from, sample));
  const places = new Set(written.map(({ place }) => place));

  // A probe that is not read, as in a file with a syntax error, would pass under both configs.
  const { imports } = await buildGraph({ cwd: root, config, cache: false });
  const read = new Set(imports.filter(({ origin }) => origin === 'local').map(({ from, line }) => `${from}:${line}`));
  const theirs = await refusals({ cwd: root, config }, places);
  const ours = await refusals({ cwd: root }, places);
  const probes = written
    .filter(({ place }) => read.has(place))
    .map(({ from, to, place }) => ({ from, to, theirs: theirs.get(place), ours: ours.get(place) }));
  const forbidden = probes.filter((probe) => probe.theirs);
  const allowed = probes.filter((probe) => !probe.theirs);
  return {
    forbidden: forbidden.length,
    allowed: allowed.length,
    letThrough: forbidden.filter((probe) => probe.ours?.severity !== 'error'),
    overStrict: allowed.filter((probe) => probe.ours?.severity === 'error'),
  };
}
