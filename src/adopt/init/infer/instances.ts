// What modules may import of one another, and which boundaries are used through an index.
import { below, isSourceFile, nameOf } from '../../../base/paths.js';
import type { Selector } from '../../../config/types.js';
import type { Import } from '../../../graph/types.js';
import type { Unit } from '../proposal.js';
import type { Area } from './area.js';
import { type Traffic, counted } from './traffic.js';

/** A longer list of modules is no rule that anyone keeps. */
const MAX_LISTED = 8;
const MIN_INDEX_SHARE = 0.95;
const INDEX = /^(?:src\/)?index\.\w+$/;

export interface Among {
  readonly allow: readonly Selector[];
  readonly allowTypes: readonly Selector[];
  readonly note?: string;
}

/** `imports` are those between two of the area's instances that are no violations. */
export function amongModules({ name, modules }: Area, imports: readonly Import[], { instanceOf }: Traffic): Among {
  if (!modules) return { allow: [], allowTypes: [] };
  const offered = imports.some(({ to }) => to!.includes('/@x/')) ? [{ boundary: name, internalPath: '@x/' }] : [];
  const plain = imports.filter(({ to }) => !to!.includes('/@x/'));
  const values = plain.filter(({ kind }) => kind === 'value');
  const targetsOf = (items: readonly Import[]): string[] =>
    [...new Set(items.map(({ to }) => nameOf(instanceOf(to!))))].toSorted();
  const selectorsFor = (targets: readonly string[]): Selector[] => {
    if (targets.length === 0) return [];
    const isMost = targets.length > MAX_LISTED || targets.length === modules.folders.length;
    return [isMost ? name : { boundary: name, captured: { [modules.capture]: targets } }];
  };
  const allow = selectorsFor(targetsOf(values));
  const forTypes = allow.includes(name) ? [] : targetsOf(plain).filter((target) => !targetsOf(values).includes(target));
  const use =
    plain.length === 0
      ? `kept apart${offered.length > 0 ? ' but for their @x folders' : ''}`
      : `with ${counted(plain.length, values.length > 0 ? 'import' : 'type import')} between them`;
  return {
    allow: [...allow, ...offered],
    allowTypes: selectorsFor(forTypes),
    note: `${counted(modules.folders.length, 'instance')}, ${use}`,
  };
}

/** `incoming` are the imports from outside an instance. */
export function entryOf(
  area: Area,
  incoming: readonly Import[],
  traffic: Traffic,
): { entry: Unit['entry']; note: string } | undefined {
  const inner = (file: string): string => below(traffic.instanceOf(file), file);
  const paths = incoming
    .map(({ to }) => to!)
    .filter(isSourceFile)
    .map(inner);
  const offered = paths.filter((path) => path.startsWith('@x/'));
  const count = paths.filter((path) => INDEX.test(path)).length + offered.length;
  const hides = traffic.filesOf(area).some((file) => !INDEX.test(inner(file)));
  if (!area.dir || !hides || count < (area.modules ? 5 : 10) || count < paths.length * MIN_INDEX_SHARE)
    return undefined;
  return {
    entry: offered.length > 0 ? ['index.*', '@x/'] : true,
    note: `${count} of ${paths.length} imports from outside use the index`,
  };
}
