// How much an entry covers. A finding may get milder and stay known, but not graver.
import { withoutExtension, withoutPlatform } from '../../base/paths.js';
import { splitPackage } from '../../graph/resolve/specifier.js';
import type { Import } from '../../graph/types.js';
import type { Judged } from '../run-checks.js';
import { endsOf, reachedPath } from './entry.js';
import type { BaselineEntry } from './file.js';
import type { Files } from './likeness.js';
import type { Moves } from './moves.js';

/** A finding of today. */
export interface Candidate {
  readonly finding: Judged;
  readonly entry: BaselineEntry;
}

/** Before it is generated, `gen/index.ts` may be known as `gen/index.js` or `gen.ts`. */
export const moduleOf = (path: string): string => withoutExtension(withoutPlatform(path)).replace(/\/index$/, '');

/** What version 1 may have stored as the package of an import: it took the specifier at its word. */
export function writtenPackages({ specifier, resolution }: Import): string[] {
  const written = resolution.writtenPackagePath ?? specifier;
  return [written, splitPackage(written)?.name ?? written, `node:${written}`];
}

export function covers(old: BaselineEntry, now: Candidate, moves: Moves, files: Files): boolean {
  const { names = [], kind } = now.entry;
  const hasNames =
    old.names === undefined || old.names.includes('*') || names.every((name) => old.names!.includes(name));
  if (!hasNames || (old.kind !== undefined && kind !== 'type')) return false;
  return old.reached ? coversTargets(old.reached, now.entry.reached ?? [], moves, files) : coversOneEnd(old, now);
}

function coversTargets(recorded: readonly string[], reached: readonly string[], moves: Moves, files: Files): boolean {
  const known = new Set(recorded);
  const further = reached.filter((name) => !known.has(name));
  if (further.length === 0) return true;
  const modules = new Map(recorded.flatMap((name) => reachedPath(name) ?? []).map((path) => [moduleOf(path), path]));
  return further.map(reachedPath).every((path) => {
    if (path === undefined) return false;
    const move = moves.get(path);
    if (move && known.has(`./${move.formerPath}`)) return true;
    const sameModule = modules.get(moduleOf(path));
    return sameModule !== undefined && !(files.find(sameModule) && files.find(path));
  });
}

/** Version 1 named the end of one chain if that was a package, and nothing of the other targets. */
function coversOneEnd({ reaches, fileText }: BaselineEntry, { finding, entry }: Candidate): boolean {
  if (!entry.reached?.length) return reaches === undefined;
  if (fileText !== undefined) return false;
  const ends = endsOf(finding);
  if (reaches !== undefined) return ends.some((end) => end.to === reaches || writtenPackages(end).includes(reaches));
  return finding.via!.length === 1 || ends.some(({ origin }) => origin === 'local' || origin === 'unresolved');
}
