// Which files of a module the others may import.
import { isInside, withoutExtension } from '../../../base/paths.js';
import { type Draft, addForbid, setCheck } from '../draft.js';
import { literalGlob, negated } from '../globs.js';
import type { NoteOmission } from '../omissions.js';
import { OTHER_MODULE } from './dep-rules.js';
import type { Layout } from './layout.js';
import type { Sheriff } from './load.js';

export function carryEncapsulation(draft: Draft, sheriff: Sheriff, layout: Layout, omit: NoteOmission): void {
  const barrel = literalGlob(sheriff.barrel);
  const hidden = sheriff.barrelLess ? hiddenGlobs(sheriff.encapsulation, omit) : ['**'];
  for (const { name, sealed } of layout.groups) {
    if (sealed) draft.boundaries.get(name)!.entry = barrel;
    else if (hidden.length > 0 && !(name === 'root' && sheriff.excludeRoot))
      draft.boundaries.get(name)!.entry = hidden.map(negated);
  }
  // Barrel-less modules share a boundary with those that have a barrel all the same.
  const open = new Set(layout.groups.flatMap(({ sealed, dirs }) => (sealed ? [] : dirs)));
  const instance = layout.modules
    .filter(({ hasBarrel, dir }) => hasBarrel && open.has(dir))
    .map(({ folder }) => literalGlob(folder));
  if (instance.length > 0) {
    const to = { ...OTHER_MODULE, instance, internalPath: negated(barrel) };
    const reason = `A module with a barrel is imported through its ${sheriff.barrel}.`;
    addForbid(draft, 'barrels', [{ to, reason }], [{ files: [], level: 'error', options: undefined }]);
  }
  sealLaterBarrels(draft, sheriff, layout, omit);
}

/** `index-only` finds barrels by itself, but refuses a way into a module inside one. So it is on only where none is passed. */
function sealLaterBarrels(draft: Draft, { barrel }: Sheriff, { modules }: Layout, omit: NoteOmission): void {
  const outer = modules
    .filter(({ folder, hasBarrel }) => hasBarrel && modules.some((other) => other.folder.startsWith(`${folder}/`)))
    .map(({ folder }) => folder);
  const innermost = outer.find((folder) => outer.every((other) => isInside(folder, other)));
  const isSealed = (outer.length === 0 || innermost !== undefined) && withoutExtension(barrel) !== barrel;
  const files = innermost === undefined ? [] : [`${literalGlob(innermost)}/**`];
  if (isSealed) setCheck(draft, 'index-only', [{ files, level: 'error', options: { indexFiles: barrel } }]);
  omit(
    `modules that a later ${barrel} makes`,
    `where no pattern matches, or the folder is no module today, it stays part of the boundary around it${isSealed ? ', sealed by index-only' : ''}. Add it to a boundary, or migrate again`,
  );
}

/** Sheriff tests the path from the module's folder: a string as a prefix, a regular expression anywhere. */
function hiddenGlobs(pattern: string | RegExp, omit: NoteOmission): string[] {
  const startingWith = (start: string): string[] =>
    start.endsWith('/') ? [`${start}**`] : [`${start}*`, `${start}*/**`];
  if (typeof pattern === 'string') return startingWith(literalGlob(pattern));
  const plain = /^(\^|\((?:\?:)?\^\|\\\/\))?((?:[\w-]|\\[./])+)(\$)?$/.exec(pattern.source);
  if (!plain || pattern.ignoreCase) {
    omit(
      `encapsulationPattern ${pattern}`,
      'it is more than plain text with anchors. Write it as the "entry" of each boundary',
    );
    return [];
  }
  const [, start, text = '', end] = plain;
  const glob = (start === '^' ? '' : start ? '**/' : '**/*') + text.replaceAll('\\', '');
  return end ? [glob] : startingWith(glob);
}
