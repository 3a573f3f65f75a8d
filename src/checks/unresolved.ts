import { memoize, toList } from '../base/collections.js';
import { matchAny, nameRegExp } from '../base/glob.js';
import { optional, texts } from '../config/shapes.js';
import { type Check, at } from './check.js';

export const unresolved: Check<'unresolved'> = {
  id: 'unresolved',
  level: 'warn',
  summary: 'An import with no file behind it, which no rule can therefore judge.',
  help: 'Correct the path or the alias. For generated files, list the specifier in the option "ignore".',
  options: { ignore: optional(texts, 'Globs for specifiers that are known to be missing.') },
  *run({ architecture, files, setting }) {
    const ignoredBy = memoize((globs: string | readonly string[] | undefined) => matchAny(toList(globs), nameRegExp));
    for (const file of files('unresolved')) {
      for (const item of file.importsWhere(({ origin }) => origin === 'unresolved')) {
        if (ignoredBy(setting('unresolved', file.path).options.ignore)(item.specifier)) continue;
        const { cause, nearMiss } = item.resolution;
        const guess = nearMiss === undefined ? '' : `. Did you mean "${nearMiss}"?`;
        yield {
          ...at(architecture.link(item)),
          message: `cannot resolve "${item.specifier}": ${cause}${guess}`,
          help: guess ? undefined : this.help,
        };
      }
    }
  },
};
