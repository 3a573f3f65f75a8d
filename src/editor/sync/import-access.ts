// What the tsserver plugin asks the engine.
import path from 'node:path';
import { folderOf } from '../../base/paths.js';
import type { Analysis } from '../../engine/analysis.js';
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
  const { analysis } = (await stateWith(native, text)).state;
  const isSame =
    last?.file === native &&
    last.analysis.graph === analysis.graph &&
    last.analysis.project.config === analysis.project.config;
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
