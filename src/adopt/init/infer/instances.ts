// What modules may import of one another, and which boundaries are used through an index.
import { groupBy } from '../../../base/collections.js';
import { below, isSourceFile, nameOf } from '../../../base/paths.js';
import type { Selector } from '../../../config/types.js';
import type { Import } from '../../../graph/types.js';
import type { Unit } from '../proposal.js';
import type { Area } from './area.js';
import { SHARED } from './kinds.js';
import { type Traffic, counted } from './traffic.js';

/** A longer list of modules is no rule that anyone keeps. */
const MAX_LISTED = 8;
/** How many imports must use an entry. Modules are meant to hide their insides, so they need less evidence. */
const FOR_MODULES = { least: 3, share: 0.75 };
const FOR_OTHERS = { least: 10, share: 0.95 };
const INNER_INDEX = { glob: '*/index.*', pattern: /^[\w-]+\/index\.\w+$/ };
const FURTHER_ENTRIES = [
  { glob: '@x/', pattern: /^@x\// },
  { glob: '{page,*.page}.*', pattern: /^(?:[^/]+\.)?page\.[^/]+$/ },
  INNER_INDEX,
  { glob: '*.routes.*', pattern: /^[^/]+\.routes\.\w+$/ },
];
const INDEX = /^(?:src\/)?index\.\w+$/;

export interface Among {
  readonly allow: readonly Selector[];
  readonly allowTypes: readonly Selector[];
  readonly note?: string;
}

/** `imports` are those between two of the area's instances that are no violations. */
export function amongModules(area: Area, imports: readonly Import[], { instanceOf, filesOf }: Traffic): Among {
  const { name, modules } = area;
  if (!modules) return { allow: [], allowTypes: [] };
  const offered = imports.some(({ to }) => to!.includes('/@x/')) ? [{ boundary: name, internalPath: '@x/' }] : [];
  const suffixes = suffixesOffered(imports, filesOf(area));
  const wiring =
    suffixes.length === 0 ? [] : [{ boundary: name, internalPath: suffixes.map((one) => `**/*.${one}.*`) }];
  const plain = imports.filter(({ to }) => !to!.includes('/@x/') && !suffixes.includes(suffixOf(to!)));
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
      ? `kept apart${offered.length > 0 ? ' but for their @x folders' : wiring.length > 0 ? ' but for the files that they offer' : ''}`
      : `with ${counted(plain.length, values.length > 0 ? 'import' : 'type import')} between them`;
  return {
    allow: [...allow, ...offered, ...(allow.includes(name) ? [] : wiring)],
    allowTypes: selectorsFor(forTypes),
    note: `${counted(modules.folders.length, 'instance')}, ${use}`,
  };
}

const suffixOf = (file: string): string => /\.(\w+)\.\w+$/.exec(nameOf(file))?.[1] ?? '';

/** Some files are there for other modules: Nest's `*.module.ts`, and contracts or events where they are so used. */
function suffixesOffered(between: readonly Import[], files: readonly string[]): string[] {
  const used = between
    .map(({ to }) => suffixOf(to!))
    .filter((suffix) => /^(?:contracts?|events?|ports?)$/.test(suffix));
  const isNest = files.filter((file) => suffixOf(file) === 'module' && isSourceFile(file)).length >= 2;
  return [...new Set([...(isNest ? ['module'] : []), ...used])].toSorted();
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
  // The parts of `shared`, such as `ui` and `api`, often have an index each, and the whole has none.
  const possible = area.modules ? FURTHER_ENTRIES : area.kind === SHARED ? [INNER_INDEX] : [];
  const doors = possible.filter(({ pattern }) => paths.some((path) => pattern.test(path)));
  const count = paths.filter((path) => INDEX.test(path) || doors.some(({ pattern }) => pattern.test(path))).length;
  const hides = traffic.filesOf(area).some((file) => !INDEX.test(inner(file)));
  const { least, share } = area.modules ? FOR_MODULES : FOR_OTHERS;
  if (!area.dir || !hides || count < least) return undefined;
  if (count < paths.length * share)
    return area.modules && count * 2 >= paths.length ? withOpenFolder(paths, doors, count) : undefined;
  return {
    entry: doors.length > 0 ? ['index.*', ...doors.map(({ glob }) => glob)] : true,
    note: `${count} of ${paths.length} imports from outside use ${doors.length > 0 ? 'an entry' : 'the index'}`,
  };
}

/** Where most of the imports that pass the index by go to one subfolder, such as `model`, the rest can still be hidden. */
function withOpenFolder(
  paths: readonly string[],
  doors: typeof FURTHER_ENTRIES,
  count: number,
): ReturnType<typeof entryOf> {
  const deep = paths.filter((path) => /^[\w-]+\/(?!index\.)/.test(path));
  const [folder, group = []] =
    [...groupBy(deep, (path) => path.split('/')[0]!)].toSorted(([, a], [, b]) => b.length - a.length)[0] ?? [];
  if (count + group.length < paths.length * 0.9) return undefined;
  return {
    entry: ['index.*', ...doors.map(({ glob }) => glob), `${folder}/`],
    note: `Of ${paths.length} imports from outside, ${count} use an entry and ${group.length} use ${folder}`,
  };
}
