// How much ordinary code would the gate stop? Files that `init` has not seen stand for tomorrow's.
import fs from 'node:fs';
import path from 'node:path';
import { check } from '../../dist/index.js';
import { runInit } from './copy.js';

async function errorsIn(root) {
  const { findings } = await check({ cwd: root, cache: false });
  return findings.filter(({ severity }) => severity === 'error');
}

/** The held-out files that cause a finding. Where it names none, its own file stands for the one that does. */
function causesOf({ file, chain = [], cut = [], target }, held) {
  const suspects = [[file], chain, cut.map(({ from }) => from), [target]];
  return suspects.map((files) => files.filter((name) => held.has(name))).find((files) => files.length > 0) ?? [file];
}

export async function scoreHeldOut(root, files, { init, seed }) {
  const chosen = files.filter((_, index) => index % 10 === seed % Math.min(10, files.length));
  const held = new Map(chosen.map((file) => [file, fs.readFileSync(path.join(root, file))]));
  for (const file of chosen) fs.writeFileSync(path.join(root, file), '');
  runInit(root, init);
  const before = new Set((await errorsIn(root)).map(({ fingerprint }) => fingerprint));
  for (const [file, content] of held) fs.writeFileSync(path.join(root, file), content);
  const stops = (await errorsIn(root))
    .filter(({ fingerprint }) => !before.has(fingerprint))
    .flatMap((finding) => causesOf(finding, held).map((file) => ({ file, finding })));
  return { held: held.size, stopped: new Set(stops.map(({ file }) => file)).size, stops };
}
