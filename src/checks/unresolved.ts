import { memoize, toList } from '../base/collections.js';
import { matchAny, nameRegExp } from '../base/glob.js';
import { optional, texts } from '../config/shapes.js';
import type { Import } from '../graph/types.js';
import { type Check, type Draft, at } from './check.js';

export const unresolved: Check<'unresolved'> = {
  id: 'unresolved',
  level: 'warn',
  summary: 'An import with no file behind it, or of an unknown package whose path fits a file of the project.',
  help: 'Correct the path, or add the alias under "resolve.alias". List a specifier that is known to be missing in the option "ignore".',
  options: { ignore: optional(texts, 'Globs for specifiers that are known to be missing.') },
  *run({ architecture, files, setting }) {
    const ignoredBy = memoize((globs: string | readonly string[] | undefined) => matchAny(toList(globs), nameRegExp));
    for (const file of files('unresolved')) {
      for (const item of file.importsWhere(({ origin, likelyAlias }) => origin === 'unresolved' || !!likelyAlias)) {
        const { level, options } = setting('unresolved', file.path);
        // `redis.ts` wraps the package of its name, and does not import itself.
        const isWrapper = item.origin === 'external' && item.resolution.likelyAlias!.file === file.path;
        if (isWrapper || ignoredBy(options.ignore)(item.specifier)) continue;
        yield {
          ...at({ from: architecture.locate(file.path), to: undefined, import: item }),
          ...describe(item, level),
        };
      }
    }
  },
};

function describe({ specifier, origin, to, resolution }: Import, level: string): Pick<Draft, 'message' | 'help'> {
  const { cause, nearMiss, likelyAlias } = resolution;
  const quoted = (text: string): string => JSON.stringify(text);
  const aliasLine =
    likelyAlias &&
    `add to the config: "resolve": { "alias": { ${quoted(likelyAlias.prefix)}: ${quoted(likelyAlias.target)} } }`;
  if (origin === 'external')
    return {
      message: `"${specifier}" fits ${likelyAlias!.file}, and no package ${to} is declared, installed or locked`,
      help: `It was judged as a package. If it is one, add it to package.json. If it is an alias, ${aliasLine}`,
    };
  const message = `cannot resolve "${specifier}": ${cause}`;
  if (nearMiss !== undefined && !aliasLine) return { message: `${message}. Did you mean "${nearMiss}"?` };
  if (aliasLine) return { message, help: `It fits ${likelyAlias.file}. If that is meant, ${aliasLine}` };
  return {
    message,
    help: `Correct the path. If a build makes that file, have git ignore it, or add to the config: "checks": { "unresolved": ["${level}", { "ignore": [${quoted(specifier)}] }] }`,
  };
}
