import { groupBy, once } from '../base/collections.js';
import { childOf, folderOf, isInside, isSourceFile } from '../base/paths.js';
import { passesEntry } from '../boundaries/access.js';
import { labelOf } from '../boundaries/describe.js';
import { type Check, at } from './check.js';
import { isIndexFile, sharedIndexes } from './index-files.js';
import { assets, fromUnassigned, reason } from './options.js';

export const entry: Check<'entry'> = {
  id: 'entry',
  level: 'error',
  summary: "An import from outside a boundary of a file that is not one of the boundary's entries.",
  help: 'Import from the entry, and export there what is missing.',
  options: { assets, fromUnassigned, reason },
  *run({ config, graph, architecture, crossings, isRefused, setting }) {
    if (!config.boundaries.some((boundary) => boundary.entry)) return;
    const indexesOf = once(() => {
      const indexes = graph.files.filter(({ path }) => isIndexFile(path)).map(({ path }) => architecture.locate(path));
      return groupBy(indexes, ({ placement }) => placement?.instance);
    });
    for (const link of crossings('entry', (from, to) => !passesEntry(from, to, true))) {
      const { options } = setting('entry', link.from.path);
      if (!isSourceFile(link.to.path) && !options.assets) continue;
      if ((!link.from.placement && options.fromUnassigned === false) || isRefused(link)) continue;
      const indexes = (link.import.origin === 'local' && indexesOf().get(link.to.placement!.instance)) || [];
      const { boundary, folder } = link.to.placement!;
      const entries = (boundary.entry === true ? ['index'] : boundary.entry!).filter((glob) => glob[0] !== '!');
      yield {
        ...at(link),
        message: `${link.to.path} is not an entry of ${labelOf(link.to)}`,
        help:
          entries.length > 0
            ? `Import from ${entries.map((glob) => childOf(folder, glob)).join(' or ')}`
            : 'Import from one of its entries',
        indexes: sharedIndexes(
          indexes
            .filter((index) => isInside(index.path, folder) && passesEntry(link.from, index))
            .map(({ path }) => path),
        ).toSorted((a, b) => Number(isInside(link.to.path, folderOf(b))) - Number(isInside(link.to.path, folderOf(a)))),
        reason: options.reason ?? boundary.reason,
        severity: boundary.severity,
        key: [...boundary.key, 'entry'],
      };
    }
  },
};
