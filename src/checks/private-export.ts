import { type OneOrMany, groupBy, memoize, toList } from '../base/collections.js';
import { type TextTest, exactPathRegExp, matchAny } from '../base/glob.js';
import { folderOf, isInside, withoutExtension } from '../base/paths.js';
import { shortList } from '../base/words.js';
import type { LocalLink, Project } from '../boundaries/project.js';
import { choice, flag, optional, texts } from '../config/shapes.js';
import type { CheckOptions } from '../config/types.js';
import type { Exports } from '../graph/algorithms/reexports.js';
import type { Visibility } from '../graph/types.js';
import { type Check, at } from './check.js';
import { isIndexFile } from './index-files.js';
import { indexFiles } from './options.js';

type Options = CheckOptions['private-export'];

export const privateExport: Check<'private-export'> = {
  id: 'private-export',
  level: 'off',
  summary: "An import of a name whose JSDoc says @private, or @package from outside its folder's tree.",
  help: 'Use what the folder makes public, or widen the tag with @package or @public.',
  options: {
    default: optional(choice('public', 'package', 'private'), 'The visibility of names without a tag.'),
    indexFiles,
    strictPrivate: optional(flag, "@private in an index file keeps out the files of the index's own folder too."),
    namesakes: optional(flag, 'A file may use the @package names of the folder beside it that has its name.'),
    packageFolders: optional(texts, 'Globs for the folders that count as packages; every folder by default.'),
    ignore: optional(texts, 'Globs for files whose exports are all public.'),
    ignoreByName: optional(
      choice('none', 'others', 'all'),
      'Which workspace packages are exempt when imported by name.',
    ),
  },
  *run(project) {
    const { localLinks, exports } = project;
    for (const link of localLinks('private-export')) {
      const hidden = hiddenNames(project, link);
      if (hidden.length === 0) continue;
      const parts = [...groupBy(hidden, ({ rule }) => rule)].map(
        ([rule, items]) =>
          `${shortList(
            items.map(({ name }) => name),
            5,
          )} ${items.length === 1 ? 'is' : 'are'} ${rule}`,
      );
      yield {
        ...at(link),
        message: parts.join('; '),
        help: this.help,
        names: hidden.map(({ name }) => name),
        involves: hidden.flatMap(({ name }) => filesOnWay(exports(), link.to.path, name)),
      };
    }
  },
};

const fileTest = memoize((globs: OneOrMany<string> | undefined): TextTest => matchAny(toList(globs)));
const folderTest = memoize((globs: OneOrMany<string>): TextTest => matchAny(toList(globs), exactPathRegExp));

/** The names of an import that its file may not use, each with the reason. */
export function hiddenNames(
  { setting, exports, layout: { packageFolderOf } }: Project,
  link: LocalLink,
): { name: string; rule: string }[] {
  const from = link.from.path;
  const { options } = setting('private-export', from);
  if (link.import.resolution.packagePath !== undefined && (options.ignoreByName ?? 'none') !== 'none') {
    if (options.ignoreByName === 'all' || packageFolderOf(from) !== packageFolderOf(link.to.path)) return [];
  }
  return link.import.names.flatMap((name) => {
    const exporter = exports().exporter(link.to.path, name);
    const visibility = exporter?.entry.visibility ?? options.default ?? 'public';
    if (!exporter || visibility === 'public' || fileTest(options.ignore)(exporter.file)) return [];
    const owner = ownerOf(exporter.file, visibility, options);
    const scope = visibility === 'private' ? owner : packageOf(folderOf(owner), options);
    const isNamesake = options.namesakes && visibility === 'package' && withoutExtension(from) === folderOf(owner);
    return isNamesake || isInside(from, scope) ? [] : { name, rule: `@${visibility}, and visible only in ${scope}` };
  });
}

/** The barrels that a name passes on its way from the file that declares it. */
function filesOnWay(exports: Exports, start: string, name: string): string[] {
  const files = new Set([start]);
  for (const file of files)
    for (const { via } of exports.hops(file, name)) if (via.origin === 'local') files.add(via.to!);
  return [...files];
}

/** An index file speaks for its folder, so its names reach one higher. */
function ownerOf(file: string, visibility: Visibility, options: Options): string {
  const counts = isIndexFile(file, options.indexFiles) && !(options.strictPrivate && visibility === 'private');
  return counts ? folderOf(file) : file;
}

/** The nearest folder from here upward that counts as a package, or else this one. */
function packageOf(start: string, { packageFolders }: Options): string {
  if (packageFolders === undefined) return start;
  for (let folder = start; folder !== ''; folder = folderOf(folder))
    if (folderTest(packageFolders)(folder)) return folder;
  return start;
}
