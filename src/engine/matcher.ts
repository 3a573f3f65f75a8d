import { type OneOrMany, isRecord, toList } from '../base/collections.js';
import { ArchCheckError, type ConfigPlace } from '../base/errors.js';
import { folderOf, joinPath, relativeSpecifier } from '../base/paths.js';
import { createArchitecture } from '../boundaries/architecture.js';
import {
  type FileDescription,
  type ImportDescription,
  type Link,
  describeFile,
  describeImport,
} from '../boundaries/describe.js';
import { refuseWithoutScan } from '../boundaries/scanned.js';
import { compileEach, compileList } from '../boundaries/selector.js';
import type { Verdict } from '../boundaries/verdict.js';
import { CHECKS } from '../checks/registry.js';
import { vocabularyOf } from '../config/meaning.js';
import { keyText, refuse, resolveConfig } from '../config/resolve.js';
import { checkShape, selectors as selectorsShape } from '../config/schema.js';
import type { Config, ImportSelector, Selector } from '../config/types.js';
import { checkSelectors } from '../config/vocabulary.js';
import { asBuiltin, splitPackage } from '../graph/resolve/specifier.js';
import type { ImportKind, ImportOrigin, ImportSyntax } from '../graph/types.js';

/** An import of `buildGraph` fits. Paths are from the root. */
export interface ImportInput {
  readonly from: string;
  /** A path; or, with `origin: 'external'` or as `node:x`, a package. */
  readonly to?: string | null;
  /** In place of `to`: a package, with its subpath. */
  readonly package?: string;
  readonly specifier?: string;
  readonly origin?: ImportOrigin;
  readonly kind?: ImportKind;
  readonly syntax?: ImportSyntax;
  readonly names?: readonly string[];
}

export interface Decision extends Pick<Verdict, 'allowed' | 'by' | 'entry' | 'names'> {
  readonly decidedBy?: ConfigPlace;
}

export type TemplateData = Readonly<Record<string, unknown>>;

export interface Matcher {
  describeFile(path: string): FileDescription;
  describeImport(item: ImportInput): ImportDescription;
  /** The first of the selectors that matches the file, or null. */
  matchFile<S extends Selector>(file: string | FileDescription, selectors: OneOrMany<S>, data?: TemplateData): S | null;
  /** The first that matches the import, or null. Each is a selector for the target, or `{ from, to }`. */
  matchImport<S extends Selector | ImportSelector>(
    item: ImportInput | ImportDescription,
    selectors: OneOrMany<S>,
    data?: TemplateData,
  ): S | null;
  /** The verdict of the importer's boundary: its `packages` lists for a package, else its own. */
  decide(item: ImportInput | ImportDescription): Decision;
}

/** Applies a config's rules to paths, without touching the disk. */
export function createMatcher(config: Config): Matcher {
  for (const key of ['extends', 'subconfigs'] as const) if (config?.[key] !== undefined) refuseWithoutScan(key);
  const resolved = resolveConfig({ value: config }, CHECKS);
  if (resolved.boundaries.some(({ dirs }) => dirs.some(({ ofProjects }) => ofProjects))) refuseWithoutScan('projects');
  const { locate, judge } = createArchitecture(resolved);
  const words = {
    ...vocabularyOf(
      resolved.boundaries,
      Object.fromEntries(resolved.roles.map(({ value }) => [value.name, value.globs])),
    ),
    hasTemplateData: true,
  };

  function fileAt(file: string | FileDescription): Link['from'] {
    const path: unknown = isRecord(file) ? file.path : file;
    if (typeof path !== 'string' || /^(?:[a-z]:)?[/\\]/i.test(path))
      throw new ArchCheckError('usage', `expected a path from the root, but found ${String(path)}.`);
    return locate(joinPath('', path));
  }

  function linkOf(given: ImportInput | ImportDescription): Link {
    const item: ImportInput =
      isRecord(given) && 'import' in given ? flatten(given as ImportDescription) : (given as ImportInput);
    const from = fileAt(item?.from);
    const name = item.package ?? item.to ?? undefined;
    if (name === undefined && item.to !== null && item.origin === undefined)
      throw new ArchCheckError('usage', 'an import needs "to" or "package".');
    const isPackage = item.package !== undefined || name?.startsWith('node:');
    const origin =
      item.origin ?? (name === undefined ? 'unresolved' : !isPackage ? 'local' : asBuiltin(name) ? 'core' : 'external');
    const to = origin === 'local' ? fileAt(item.to!) : undefined;
    const specifier = item.specifier ?? (to ? relativeSpecifier(folderOf(from.path), to.path) : (name ?? ''));
    const full = item.package ?? (name !== undefined && specifier.startsWith(`${name}/`) ? specifier : name);
    // A local file that is imported by a package's name belongs to a workspace package.
    const packagePath = to
      ? (item.package ?? (splitPackage(specifier) && specifier))
      : full && (origin === 'core' ? asBuiltin(full)?.packagePath : full);
    const { kind = 'value', syntax = 'import', names = [] } = item;
    return { from, to, import: { specifier, origin, kind, syntax, names, resolution: { packagePath } } };
  }

  function validate(selectors: OneOrMany<Selector>, side: 'from' | 'to'): void {
    const place = (key: readonly (string | number)[]): ConfigPlace => ({ key: keyText(['selector', ...key]) });
    refuse(checkShape(selectorsShape, selectors ?? null), place);
    refuse([...checkSelectors(selectors, [], side, words)], place);
  }

  return {
    describeFile: (path) => describeFile(fileAt(path)),
    describeImport: (item) => describeImport(linkOf(item)),
    matchFile(file, selectors, data) {
      validate(selectors, 'from');
      const from = fileAt(file);
      const depths = compileEach(toList(selectors));
      return toList(selectors).find((_, index) => depths[index]!(from, { from, data }, 'prohibits') >= 0) ?? null;
    },
    matchImport(item, selectors, data) {
      const link = linkOf(item);
      const contexts = (link.import.names.length > 0 ? link.import.names : [undefined]).map((name) => ({
        ...link,
        name,
        data,
      }));
      const names = toList<unknown>(selectors).filter((selector) => typeof selector === 'string');
      function sideMatches(wanted: ImportSelector['to'], side: 'from' | 'to'): boolean {
        if (wanted === undefined) return true;
        validate(wanted, side);
        const test = compileList(wanted);
        return contexts.some((context) => test(link[side], context, 'prohibits'));
      }
      const found = toList(selectors).find((selector) => {
        if (isRecord(selector) && ('from' in selector || 'to' in selector)) {
          const pair = selector as ImportSelector;
          return [sideMatches(pair.from, 'from'), sideMatches(pair.to, 'to')].every(Boolean);
        }
        return sideMatches(selector as Selector, 'to') && (typeof selector !== 'string' || sideMatches(names, 'to'));
      });
      return found ?? null;
    },
    decide(item) {
      const link = linkOf(item);
      const asPackage = judge.package(link);
      const { key, ...verdict } = link.to && asPackage.allowed ? judge.file(link) : asPackage;
      return key ? { ...verdict, decidedBy: { key: keyText(key) } } : verdict;
    },
  };
}

function flatten({ from, to, import: traits }: ImportDescription): ImportInput {
  return { ...traits, from: from.path, to: to?.path ?? null, package: traits.package ?? undefined };
}
