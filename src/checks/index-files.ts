import { groupBy, memoize, toList } from '../base/collections.js';
import {
  folderOf,
  isInside,
  isOutsideRoot,
  isSourceFile,
  nameOf,
  relativeSpecifier,
  withoutExtension,
  withoutPlatform,
} from '../base/paths.js';
import { flag, optional } from '../config/shapes.js';
import { type Check, at } from './check.js';
import { indexFiles } from './options.js';

type IndexNames = string | readonly string[] | undefined;

export function isIndexFile(file: string, names: IndexNames = ['index', 'mod']): boolean {
  const isNamed = (name: string): boolean =>
    toList(names).some((wanted) => wanted === name || wanted === withoutExtension(name));
  return isSourceFile(file) && (isNamed(nameOf(file)) || isNamed(withoutPlatform(nameOf(file))));
}

/** The index files that a fix may lead to. Where each platform has its own, they may export different names. */
export function sharedIndexes(indexes: readonly string[]): string[] {
  const split = new Set(indexes.filter((file) => withoutPlatform(file) !== file).map(folderOf));
  return indexes.filter((file) => !split.has(folderOf(file)));
}

export const indexOnly: Check<'index-only'> = {
  id: 'index-only',
  level: 'off',
  summary: 'An import that reaches past the index file of a folder that the importer is outside of.',
  help: 'Import from the index file, and export there what is missing.',
  options: { indexFiles, requireIndex: optional(flag, 'Seal folders that have no index file too.') },
  *run({ graph, localLinks, setting, isRefused }) {
    const indexesBy = memoize((names: IndexNames) => {
      const found = graph.files.filter(({ path }) => isIndexFile(path, names));
      return groupBy(
        found.map(({ path }) => path),
        folderOf,
      );
    });
    for (const link of localLinks('index-only')) {
      const [from, to] = [link.from.path, link.to.path];
      if (!isSourceFile(to) || isOutsideRoot(to) || link.import.resolution.packagePath !== undefined) continue;
      const { indexFiles: names, requireIndex } = setting('index-only', from).options;
      const sealed = foldersEntered(from, to).find((folder) => requireIndex || indexesBy(names).has(folder));
      if (sealed === undefined || (folderOf(to) === sealed && isIndexFile(to, names)) || isRefused(link)) continue;
      const indexes = indexesBy(names).get(sealed) ?? [];
      const [index] = indexes;
      yield {
        ...at(link),
        involves: index === undefined ? [] : [index],
        indexes: sharedIndexes(indexes).slice(0, 1),
        message: index
          ? `this import reaches past ${index}`
          : `this import reaches into ${sealed}, which has no index file`,
        help: `${index ? 'Import' : 'Add one, and import'} from "${relativeSpecifier(folderOf(from), sealed)}"`,
      };
    }
  },
};

/** The folders that hold the target and not the importer, outermost first. */
function foldersEntered(from: string, to: string): string[] {
  const folders: string[] = [];
  for (let folder = folderOf(to); !isInside(from, folder); folder = folderOf(folder)) folders.unshift(folder);
  return folders;
}

export const ancestorIndex: Check<'ancestor-index'> = {
  id: 'ancestor-index',
  level: 'off',
  summary: "An import of the index file of one's own or an enclosing folder.",
  help: 'Import from the file that declares the name: an index file that exports the importer closes a cycle.',
  options: { indexFiles },
  *run({ localLinks, setting }) {
    for (const link of localLinks('ancestor-index')) {
      const [from, to] = [link.from.path, link.to.path];
      if (
        from === to ||
        !isInside(from, folderOf(to)) ||
        !isIndexFile(to, setting('ancestor-index', from).options.indexFiles)
      )
        continue;
      yield { ...at(link), message: `${to} is the index file of a folder that holds this file`, help: this.help };
    }
  },
};
