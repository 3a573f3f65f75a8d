import { groupBy, once } from '../../base/collections.js';
import { childOf, folderOf, isOutsideRoot, nameOf, relativeSpecifier, withoutExtension } from '../../base/paths.js';
import { nearMiss } from '../../base/words.js';
import type { Tree } from '../files/tree.js';
import type { Resolution } from '../types.js';
import type { Probe } from './probe.js';

/** Explains a specifier that led to a path with no file, and guesses what was meant. */
export function createExplainer(
  tree: Tree,
  probe: Probe,
  files: readonly string[],
): (specifier: string, missing: string, folder: string, via?: string) => Resolution & { sameButForCase?: string } {
  const filesByStem = once(() => groupBy(files, (file) => nameOf(withoutExtension(file))));

  /** The path with each part that does not exist replaced by its near miss. */
  function respell(missing: string): string | undefined {
    const parts = missing.split('/');
    let mended = '';
    for (const [index, part] of parts.entries()) {
      const isLast = index === parts.length - 1;
      const ending = isLast ? part.slice(withoutExtension(part).length) : '';
      const names = [...tree.list(mended).keys()].map((name) => (isLast ? withoutExtension(name) : name));
      const stem = part.slice(0, part.length - ending.length);
      const name = names.includes(stem) ? stem : nearMiss(stem, names);
      if (name === undefined) return undefined;
      mended = childOf(mended, name + ending);
    }
    return mended !== missing && probe(mended) !== undefined ? mended : undefined;
  }

  return (specifier, missing, folder, via) => {
    const lead = via === undefined ? '' : `${via} leads to ${missing || '.'}, but `;
    const isFolder = tree.find(missing)?.kind === 'd';
    const plain = via === undefined ? `there is no file at ${missing}` : 'no file is there';
    const cause = lead + (isFolder ? `the folder ${missing || '.'} has no index file` : plain);
    const mended = isOutsideRoot(missing) ? undefined : respell(missing);
    if (mended !== undefined) {
      const onlyCase = mended.toLowerCase() === missing.toLowerCase();
      const sameButForCase = onlyCase ? probe(mended) : undefined;
      const why = onlyCase ? `the letter case differs from ${sameButForCase}` : cause;
      return { ...unresolved(why, carryOver(specifier, missing, mended)), sameButForCase };
    }
    const [moved, another] = filesByStem().get(nameOf(withoutExtension(missing))) ?? [];
    if (moved === undefined || another !== undefined || folderOf(moved) === folderOf(missing)) return unresolved(cause);
    const ending = specifier.slice(withoutExtension(specifier).length);
    return unresolved(cause, relativeSpecifier(folder, withoutExtension(moved)) + ending);
  };
}

export function unresolved(cause: string, guess?: string): Resolution {
  return { origin: 'unresolved', to: null, cause, nearMiss: guess };
}

/** Makes the corrections of a path in the specifier that ends like it. */
function carryOver(specifier: string, wrong: string, right: string): string | undefined {
  const [parts, before, after] = [specifier.split('/'), wrong.split('/'), right.split('/')];
  for (let back = 1; back <= parts.length && parts.at(-back) === before.at(-back); back += 1) {
    parts[parts.length - back] = after.at(-back)!;
  }
  return parts.join('/') === specifier ? undefined : parts.join('/');
}
