// Modules as boundaries: the patterns for all folders to come, and single folders where today's tree departs from them.
import { groupBy } from '../../../base/collections.js';
import { folderOf, foldersAround, nameOf } from '../../../base/paths.js';
import { literalPartsOf, patternRegExp } from '../../../boundaries/assign.js';
import { literalGlob } from '../globs.js';
import type { Sheriff } from './load.js';
import { type ModuleKey, isBarrelLessModule, taggedKeys, tagsOf } from './modules.js';
import { ANY_NAME, fill, mayMatch, placeholdersOf, widened } from './tags.js';

interface Pattern {
  readonly dir: string;
  readonly tags: readonly string[];
  readonly except: string[];
  /** Whether its modules are entered through a barrel. */
  readonly sealed: boolean;
}

export interface Group extends Omit<Pattern, 'dir'> {
  readonly name: string;
  readonly dirs: readonly string[];
}

export interface Module {
  readonly folder: string;
  readonly tags: readonly string[];
  readonly hasBarrel: boolean;
  /** The pattern that holds it. */
  readonly dir: string;
}

export interface Layout {
  /** One for each boundary; the last is the root. */
  readonly groups: readonly Group[];
  /** Today's, without the root. */
  readonly modules: readonly Module[];
}

export function layOut(sheriff: Sheriff, keys: readonly ModuleKey[], files: readonly string[]): Layout {
  const barrels = new Set(files.filter((file) => nameOf(file) === sheriff.barrel).map(folderOf));
  const paths = taggedKeys(keys).map(({ path }) => path);
  const patterns = patternsOf(sheriff, keys, barrels);
  const singles: Pattern[] = [];
  const modules: Module[] = [];
  for (const folder of [...new Set(files.flatMap(foldersAround).filter(Boolean))].toSorted()) {
    const hasBarrel = barrels.has(folder);
    const isModule = hasBarrel || (sheriff.barrelLess && isBarrelLessModule(paths, folder));
    const tagged = tagsOf(keys, folder);
    const tags = tagged?.tags ?? ['noTag'];
    const matching = patterns.filter(({ dir }) => patternRegExp(dir).test(`${folder}/`));
    const [first] = matching;
    const fits = isModule && first !== undefined && (tagged ? first.dir === tagged.by.path : first.tags[0] === 'noTag');
    if (isModule) modules.push({ folder, tags, hasBarrel, dir: fits ? first.dir : folder });
    if (fits) continue;
    for (const { except } of matching) except.push(literalGlob(folder));
    if (isModule) singles.push({ dir: folder, tags, except: [], sealed: hasBarrel });
  }
  const inForce = patterns.filter(({ dir, except }) => !except.includes(literalGlob(dir)));
  return { groups: grouped([...inForce, ...singles]), modules };
}

function patternsOf(sheriff: Sheriff, keys: readonly ModuleKey[], barrels: ReadonlySet<string>): Pattern[] {
  const patterns: Pattern[] = [];
  for (const key of taggedKeys(keys)) {
    const dir = key.path;
    const tagged = tagsOf(keys, widened(dir).replaceAll('*', ANY_NAME));
    // An earlier key takes all its folders. If that gives no tags, a barrel-less module is left without any.
    if (tagged ? tagged.by !== key : !sheriff.barrelLess) continue;
    const rivals = patterns.filter(
      (earlier) =>
        earlier.dir.split('/').length === dir.split('/').length &&
        literalPartsOf(earlier.dir) <= literalPartsOf(dir) &&
        mayMatch(widened(earlier.dir), dir),
    );
    patterns.push({
      dir,
      tags: tagged ? key.tags! : ['noTag'],
      except: rivals.map((earlier) => widened(earlier.dir)),
      sealed: !sheriff.barrelLess || barrels.has(dir),
    });
  }
  return patterns;
}

function grouped(patterns: readonly Pattern[]): Group[] {
  // `except` holds for a whole boundary and covers all below it, so a pattern that has one stays alone.
  const alike = groupBy(patterns, ({ dir, tags, sealed, except }) =>
    JSON.stringify([tags, sealed, except.length > 0 && dir]),
  );
  const taken = new Set(['root']);
  const groups = Array.from(alike.values(), (members) => {
    const { dir, ...shared } = members[0]!;
    const wanted = nameFor(dir, shared.tags);
    let name = wanted;
    for (let number = 2; taken.has(name); number += 1) name = `${wanted}-${number}`;
    taken.add(name);
    return { ...shared, name, dirs: members.map((member) => member.dir) };
  });
  return [...groups, { name: 'root', dirs: ['.'], tags: ['root'], except: [], sealed: false }];
}

/** The value of its last fixed tag, as `ui` for `type:ui`; or else its last folder or placeholder. */
function nameFor(dir: string, tags: readonly string[]): string {
  const fixed = tags.findLast((tag) => tag !== 'root' && placeholdersOf(tag).length === 0);
  const name = fixed === 'noTag' ? 'untagged' : (fixed?.split(':').at(-1) ?? fill(nameOf(dir), (word) => word));
  return name.replace(/[^\p{L}\p{N}_-]/gu, '') || 'module';
}
