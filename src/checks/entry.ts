import { childOf } from '../base/paths.js';
import { passesEntry } from '../boundaries/access.js';
import { labelOf } from '../boundaries/describe.js';
import { type Check, at } from './check.js';

export const entry: Check<'entry'> = {
  id: 'entry',
  level: 'error',
  summary: "An import from outside a boundary of a file that is not one of the boundary's entries.",
  help: 'Import from the entry, and export there what is missing.',
  *run({ config, crossings, isRefused }) {
    if (!config.boundaries.some((boundary) => boundary.entry)) return;
    for (const link of crossings('entry', (from, to) => !passesEntry(from, to))) {
      if (isRefused(link)) continue;
      const { boundary, folder } = link.to.placement!;
      const entries = (boundary.entry === true ? ['index'] : boundary.entry!).filter((glob) => glob[0] !== '!');
      yield {
        ...at(link),
        message: `${link.to.path} is not an entry of ${labelOf(link.to)}`,
        help:
          entries.length > 0
            ? `Import from ${entries.map((glob) => childOf(folder, glob)).join(' or ')}`
            : 'Import from one of its entries',
        reason: boundary.reason,
        severity: boundary.severity,
        key: [...boundary.key, 'entry'],
      };
    }
  },
};
