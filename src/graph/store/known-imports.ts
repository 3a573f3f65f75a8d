// An edit seldom changes a file's imports, and making a resolver means reading every settings file around it.
import { once } from '../../base/collections.js';
import type { Import } from '../types.js';
import type { RowResolver } from './table.js';

/** Answers from imports whose resolutions still hold, and makes the real resolver only for a further one. */
export function withKnownImports(known: readonly Import[], makeResolver: () => RowResolver): RowResolver {
  const real = once(makeResolver);
  // What stands for one of several platforms is not the answer for its specifier.
  const answers = new Map(
    known.flatMap(({ syntax, specifier, resolution }) =>
      resolution.isOneOfSeveral ? [] : [[`${syntax} ${specifier}`, resolution] as const],
    ),
  );
  return {
    resolve: (specifier, syntax) => answers.get(`${syntax} ${specifier}`) ?? real().resolve(specifier, syntax),
    glob: (pattern, options) => real().glob(pattern, options),
    get verbatim() {
      return real().verbatim;
    },
  };
}
