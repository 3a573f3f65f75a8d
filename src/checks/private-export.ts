import { groupBy } from '../base/collections.js';
import { folderOf, isInside } from '../base/paths.js';
import { shortList } from '../base/words.js';
import { choice, optional } from '../config/shapes.js';
import type { Exports } from '../graph/algorithms/reexports.js';
import type { Visibility } from '../graph/types.js';
import { type Check, at } from './check.js';
import { isIndexFile } from './index-files.js';

export const privateExport: Check<'private-export'> = {
  id: 'private-export',
  level: 'off',
  summary: "An import of a name whose JSDoc says @private, or @package from outside its folder's tree.",
  help: 'Use what the folder makes public, or widen the tag with @package or @public.',
  options: { default: optional(choice('public', 'package', 'private'), 'The visibility of names without a tag.') },
  *run({ localLinks, setting, exports }) {
    for (const link of localLinks('private-export')) {
      const fallback = setting('private-export', link.from.path).options.default ?? 'public';
      const hidden = link.import.names.flatMap((name) => {
        const exporter = exports().exporter(link.to.path, name);
        const visibility = exporter?.entry.visibility ?? fallback;
        const scope = exporter && scopeOf(exporter.file, visibility);
        return scope === undefined || isInside(link.from.path, scope)
          ? []
          : { name, rule: `@${visibility}, and visible only in ${scope}` };
      });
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

/** The barrels that a name passes on its way from the file that declares it. */
function filesOnWay(exports: Exports, start: string, name: string): string[] {
  const files = new Set([start]);
  for (const file of files)
    for (const { via } of exports.hops(file, name)) if (via.origin === 'local') files.add(via.to!);
  return [...files];
}

/** The file or folder in which a name may be used. An index file speaks for its folder, so its names reach one higher. */
function scopeOf(file: string, visibility: Visibility): string | undefined {
  if (visibility === 'public') return undefined;
  const owner = isIndexFile(file) ? folderOf(file) : file;
  return visibility === 'private' ? owner : folderOf(owner);
}
