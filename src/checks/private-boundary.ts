import { privateBarrier } from '../boundaries/access.js';
import { type Check, at } from './check.js';

export const privateBoundary: Check<'private-boundary'> = {
  id: 'private-boundary',
  level: 'error',
  summary: 'An import of a private boundary from outside its parent.',
  help: 'Go through the parent boundary, or move the code out of the private one.',
  *run({ config, crossings, isRefused }) {
    if (!config.boundaries.some((boundary) => boundary.private)) return;
    for (const link of crossings('private-boundary', (from, to) => privateBarrier(from, to) !== undefined)) {
      if (isRefused(link)) continue;
      const barrier = privateBarrier(link.from, link.to)!;
      const parent = barrier.parent!.instance.label;
      yield {
        ...at(link),
        message: `${barrier.instance.label} is private to ${parent}`,
        help: `Import what ${parent} itself offers`,
        reason: barrier.boundary.reason,
        severity: barrier.boundary.severity,
        key: [...barrier.boundary.key, 'private'],
      };
    }
  },
};
