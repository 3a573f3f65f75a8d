// What the tsserver plugin asks the engine.
import path from 'node:path';
import { folderOf } from '../../base/paths.js';
import type { Analysis } from '../../engine/analysis.js';
import type { SourceFile } from '../../graph/types.js';
import { type Access, accessTo } from '../../inspect/importable.js';
import { stateWith } from './session.js';

/** A module, by its path from the importer's folder or by the specifier that would be written. */
export type Target = { readonly path: string } | { readonly specifier: string };

export interface Candidate {
  readonly target: Target;
  readonly name: string;
}

let last: { file: string; analysis: Analysis; version: number } | undefined;

/** Stays the same for as long as the answers of `importAccess` do. */
export async function accessVersion(native: string, text: string): Promise<number> {
  const { state, file } = await stateWith(native, text);
  const { analysis } = state;
  const isSame = last?.file === native && judgesAlike(last.analysis, analysis, file);
  last = { file: native, analysis, version: (last?.version ?? 0) + (isSame ? 0 : 1) };
  return last.version;
}

export async function importAccess(native: string, text: string, candidates: readonly Candidate[]): Promise<Access[]> {
  const { state, file } = await stateWith(native, text);
  const resolver = state.analysis.resolver();
  const own = resolver.forFile(file);
  const wanted = candidates.map(({ target, name }) => ({
    name,
    resolution:
      'path' in target
        ? resolver.local(path.posix.join(folderOf(file), target.path))
        : own.resolve(target.specifier, 'import'),
  }));
  return accessTo(state.analysis, file, wanted);
}

/** Half-typed code changes the graph with each key, though of the importer's own text only its comments count. */
function judgesAlike(before: Analysis, now: Analysis, importer: string): boolean {
  const [old, { files }] = [before.graph.files, now.graph];
  const isAlike = (file: SourceFile, other: SourceFile): boolean =>
    file === other || (file.path === importer && silencedIn(file) === silencedIn(other));
  return (
    before.project.config === now.project.config &&
    old.length === files.length &&
    files.every((file, index) => isAlike(file, old[index]!))
  );
}

function silencedIn({ suppressions = [] }: SourceFile): string {
  return suppressions.flatMap(({ scope, names }) => (scope === 'file' ? names : [])).join();
}
