import { memoize, toList } from '../base/collections.js';
import { matchAny, nameRegExp } from '../base/glob.js';
import { optional, texts } from '../config/shapes.js';
import { unresolvedImports } from '../graph/algorithms/unresolved.js';
import type { Import } from '../graph/types.js';
import { type Check, type Draft, at } from './check.js';

const SOME_FOLDER = './its/folder';

export const unresolved: Check<'unresolved'> = {
  id: 'unresolved',
  level: 'warn',
  summary: 'An import with no file behind it, or of an unknown package whose path fits a file of the project.',
  help: 'Correct the path, or add the alias under "resolve.alias". List a specifier that is known to be missing in the option "ignore".',
  options: { ignore: optional(texts, 'Globs for specifiers that are known to be missing.') },
  *run({ architecture, files, setting }) {
    const ignoredBy = memoize((globs: string | readonly string[] | undefined) => matchAny(toList(globs), nameRegExp));
    for (const file of files('unresolved')) {
      for (const item of unresolvedImports(file)) {
        const { level, options } = setting('unresolved', file.path);
        if (ignoredBy(options.ignore)(item.specifier)) continue;
        yield {
          ...at({ from: architecture.locate(file.path), to: undefined, import: item }),
          ...describe(item, level),
        };
      }
    }
  },
};

function describe({ specifier, origin, to, resolution }: Import, level: string): Pick<Draft, 'message' | 'help'> {
  const { cause, nearMiss, likelyAlias, unreadAlias, unknownSpecifier, place } = resolution;
  const message = `cannot resolve "${specifier}": ${cause}`;
  if (likelyAlias) {
    const line = aliasLine(likelyAlias.prefix, likelyAlias.target);
    if (origin !== 'external') return { message, help: `It fits ${likelyAlias.file}. If that is meant, ${line}` };
    return {
      message: `"${specifier}" fits ${likelyAlias.file}, and no package ${to} is declared, installed or locked`,
      help: `It was judged as a package. If it is one, add it to package.json. If it is an alias, ${line}`,
    };
  }
  if (unreadAlias)
    return {
      message: `cannot resolve "${specifier}": the target of ${unreadAlias.via} is known only by running that file`,
      help: `Say where it leads: ${aliasLine(unreadAlias.prefix, SOME_FOLDER)}`,
    };
  if (nearMiss !== undefined) return { message: `${message}. Did you mean "${nearMiss}"?` };
  const ignoring = `add to the config: "checks": { "unresolved": ["${level}", { "ignore": [${quoted(specifier)}] }] }`;
  const [prefix = ''] = specifier.split('/');
  if (unknownSpecifier !== undefined && place === undefined && /^[@~$]/.test(prefix))
    return {
      message,
      help: `If it is an alias, ${aliasLine(prefix, SOME_FOLDER)}. If a tool provides it, ${ignoring}`,
    };
  return { message, help: `Correct the path. If a build makes that file, have git ignore it, or ${ignoring}` };
}

function aliasLine(prefix: string, target: string): string {
  return `add to the config: "resolve": { "alias": { ${quoted(prefix)}: ${quoted(target)} } }`;
}

function quoted(text: string): string {
  return JSON.stringify(text);
}
