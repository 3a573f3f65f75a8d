// Completions come from tsserver's map of exports. With the refused ones left out, it picks the legal index by itself.
import type ts from 'typescript';
import { accessFor, isOffered } from './access.js';
import { type ExportInfo, type ExportMap, type Request, withMethods } from './internals.js';
import { isTypeSite } from './type-site.js';

type Group = readonly ExportInfo[];

/** `onTypesOnly` is told when an export stays that may be imported only as a type. */
export function withLegalExports<Result>(
  request: Request,
  position: number,
  work: () => Result,
  onTypesOnly?: () => void,
): Result {
  const map = request.host.getCachedExportInfoMap();
  const { get, search } = map;
  const forType = isTypeSite(request, position);

  function legal(groups: readonly Group[]): Group[] {
    const accessOf = accessFor(request, groups.flat());
    const kept = groups.map((group) => group.filter((info) => isOffered(accessOf(info), forType)));
    if (onTypesOnly && kept.flat().some((info) => accessOf(info) === 'types')) onTypesOnly();
    return kept;
  }

  const methods: ExportMap = {
    get(importer, key) {
      const [group] = legal([get(importer, key) ?? []]);
      return group!.length > 0 ? group : undefined;
    },
    search(importer, prefersCapital, matches, action) {
      const found: Parameters<typeof action>[] = [];
      search(importer, prefersCapital, matches, (...args) => void found.push(args));
      const groups = legal(found.map(([group]) => group));
      for (const [index, [, ...rest]] of found.entries()) {
        const result = groups[index]!.length > 0 ? action(groups[index]!, ...rest) : undefined;
        if (result !== undefined) return result;
      }
      return undefined;
    },
  };
  return withMethods(map, methods, work);
}

/** The details of a completion hold the import that accepting it writes. */
export function legalDetails<Result>(
  request: Request,
  position: number,
  details: (preferences: ts.UserPreferences) => Result,
): Result {
  const preferences = { ...request.preferences };
  // TypeScript looks the export up before it reads this preference.
  const preferTypes = (): void => void (preferences.preferTypeOnlyAutoImports = true);
  return withLegalExports(request, position, () => details(preferences), preferTypes);
}
