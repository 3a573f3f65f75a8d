// eslint-plugin-strict-dependencies.
import { isRecord, stringsOf, toList } from '../../../base/collections.js';
import { nameOf } from '../../../base/paths.js';
import type { ForbidConfig, SelectorObject } from '../../../config/types.js';
import { addEachForbid } from '../draft.js';
import type { Migration, Plugin } from '../eslint/migration.js';
import { alternatives, fileGlobs, folderGlobs, literalGlob, nameGlobs } from '../globs.js';
import { NoCounterpartError } from '../omissions.js';
import { bothOf, plain } from '../policy/conditions.js';

const ID = 'strict-dependencies/strict-dependencies';
const KEYS = ['module', 'allowReferenceFrom', 'allowSameModule', 'excludeTypeImportChecks', 'targetMembers'];
const ENDINGS = '{ts,tsx,js,jsx,mts,cts,mjs,cjs,d.ts}';

export const strictDependencies: Plugin = { ruleIds: [ID], carry };

function carry(migration: Migration): void {
  const { scopes, draft, noteOmission } = migration;
  for (const {
    options: [modules, general],
    steps,
  } of scopes.usesOf(ID, (options) => options)) {
    const { resolveRelativeImport, ...rest } = isRecord(general) ? general : {};
    for (const key of Object.keys(rest))
      noteOmission(
        `${ID}: ${key}`,
        key === 'pathIndexMap'
          ? 'an alias leads to the first of its paths that has the file'
          : 'this option is unknown',
      );
    const rules = toList(modules).flatMap((item, index) => {
      try {
        if (!isRecord(item) || typeof item.module !== 'string') throw new NoCounterpartError('it has no "module"');
        for (const key of Object.keys(item).filter((name) => !KEYS.includes(name)))
          noteOmission(`${ID}: ${key} of "${item.module}"`, 'this key is unknown');
        return ruleOf(item.module, item, resolveRelativeImport === true, migration);
      } catch (error) {
        if (!(error instanceof NoCounterpartError)) throw error;
        noteOmission(`${ID} [${index}]`, error.message);
        return [];
      }
    });
    addEachForbid(draft, 'strict-dependencies', rules, steps);
  }
}

const isGlob = (pattern: string): boolean => /^!|[*{]|[@+?!]\(|\([^)]*\||\[.+\]/.test(pattern);

/** Text that is no glob matches every path that starts with it, so `src/ui` matches `src/ui-kit` too. */
function prefixGlobs(prefix: string): string[] {
  return prefix === '' || prefix.endsWith('/')
    ? [`${prefix}**/*`]
    : /\.[jt]sx?$/.test(prefix)
      ? [`${prefix}*`]
      : [`${prefix}*`, `${prefix}*/**`];
}

function importerGlobs(patterns: readonly string[]): string[][] {
  return alternatives(patterns, (list) =>
    list.flatMap((pattern) => (isGlob(pattern) ? fileGlobs([pattern]) : prefixGlobs(literalGlob(pattern)))),
  );
}

/** The files whose path matches once its ending is left out. An index file may also go by the path of its folder. */
function fileSelectors(pattern: string): SelectorObject[] {
  if (!isGlob(pattern) && !pattern.endsWith('/')) return [{ path: prefixGlobs(literalGlob(pattern)) }];
  const glob = isGlob(pattern)
    ? folderGlobs([pattern])[0]!.replace(/\*\/\*\*$/, '*/**/*')
    : `${literalGlob(pattern)}**/*`;
  if (nameOf(glob) === '**') return [{ path: glob }];
  const byFolder = { specifier: ['!**/index', '!**/index.*'] };
  const files = nameOf(glob).endsWith('*') ? [glob] : [...fileGlobs([glob]), `${glob}.${ENDINGS}`];
  return [
    { path: plain(files), not: { path: `**/index.${ENDINGS}`, ...byFolder } },
    { path: `${glob}/index.${ENDINGS}`, ...byFolder },
  ];
}

function ruleOf(
  module: string,
  given: Record<string, unknown>,
  seesRelative: boolean,
  { scan }: Migration,
): ForbidConfig[] {
  const allowed = [...stringsOf(given.allowReferenceFrom), ...(given.allowSameModule ? [module] : [])];
  const members = Array.isArray(given.targetMembers) ? stringsOf(given.targetMembers) : undefined;
  if (members?.length === 0) return [];
  const form: SelectorObject = {
    names: members && plain(members),
    kind: given.excludeTypeImportChecks ? 'value' : undefined,
  };
  const direct = seesRelative ? undefined : { not: { specifier: ['./**', '../**'] } };

  // The plugin matches the specifier once tsconfig's aliases are replaced, which for a local file is its path without the ending.
  const path = module.replace(/^\.\//, '');
  const first = path.split('/')[0]!;
  const isPath = isGlob(first) || scan.tree.find(first)?.kind === 'd';
  const isWritten =
    !isPath ||
    isGlob(first) ||
    scan.graph.files.some(({ imports }) =>
      imports.some((item) => item.origin !== 'local' && item.specifier.startsWith(first)),
    );
  const to = [
    ...(isPath ? fileSelectors(path).map((selector) => ({ ...bothOf(selector, direct), ...form })) : []),
    ...(isWritten
      ? [
          {
            specifier: plain(isGlob(module) ? nameGlobs([module]) : prefixGlobs(module)),
            ...(isPath && { origin: '!local' }),
            ...form,
          },
        ]
      : []),
  ];
  const exempt = importerGlobs(allowed).map((globs) => ({ path: plain(globs) }));
  const reason = `${module} may be imported ${allowed.length > 0 ? `only from ${allowed.join(', ')}` : 'nowhere'}.`;
  return [{ from: exempt.length > 0 ? { not: plain(exempt) } : undefined, to: plain(to), reason }];
}
