import { groupBy, isRecord } from '../../../base/collections.js';
import { childOf } from '../../../base/paths.js';
import { type Package, declaredDependency, valueAt } from './manifests.js';
import { overlap, splitRange } from './ranges.js';
import type { WorkspaceRoots } from './workspace-roots.js';

export interface Override {
  readonly name: string;
  /** It replaces only a range that overlaps this one. */
  readonly range: string | undefined;
  /** It applies only to the dependencies of the package of this name. */
  readonly parent: string | undefined;
  readonly value: string;
  /** Where a path in the value starts. */
  readonly base: string;
}

export const RUSH_PNPM_CONFIG = 'common/config/rush/pnpm-config.json';

/** The overrides that the package manager of a workspace heeds, by the name that they replace. */
export function overridesAt({ manifests, managerAt }: WorkspaceRoots, root: string): Map<string, Override[]> {
  const home = manifests.packageAt(root);
  const { overrides, resolutions, pnpm } = home?.manifest ?? {};
  const manager = managerAt(root);
  const tables = {
    npm: () => [overrides],
    yarn: () => [resolutions],
    bun: () => [overrides, resolutions],
    pnpm: () => [
      manifests.readYaml(childOf(root, 'pnpm-workspace.yaml'))?.overrides,
      valueAt(pnpm, 'overrides'),
      resolutions,
    ],
    rush: () => [manifests.read(childOf(root, RUSH_PNPM_CONFIG))?.globalOverrides],
  }[manager ?? 'bun']();
  const base = manager === 'rush' ? childOf(root, 'common/temp') : root;
  const all = tables.flatMap((table) => entriesOf(table, base)).map((entry) => withReference(entry, home));
  return groupBy(all, ({ name }) => name);
}

/** The most specific override for a dependency of a package. */
export function overrideFor(overrides: readonly Override[], by: Package, range: string): Override | undefined {
  const weight = (entry: Override): number => (entry.parent ? 2 : 0) + (entry.range ? 1 : 0);
  return overrides
    .filter((entry) => entry.parent === undefined || entry.parent === by.manifest.name)
    .filter((entry) => entry.range === undefined || overlap(entry.range, range))
    .toSorted((a, b) => weight(b) - weight(a))[0];
}

/** npm nests the overrides for a parent under its name, with `.` for the parent itself. */
function entriesOf(table: unknown, base: string): Override[] {
  return Object.entries(isRecord(table) ? table : {}).flatMap(([key, content]) => {
    const outer = parseKey(key);
    return Object.entries(isRecord(content) ? content : { '.': content }).flatMap(([inner, value]) => {
      // pnpm's `-` removes a dependency, which says nothing of where it would come from.
      if (typeof value !== 'string' || value === '-') return [];
      return { ...(inner === '.' ? outer : { ...parseKey(inner), parent: outer.name }), value, base };
    });
  });
}

/** pnpm writes `parent>name@range`, and Yarn `parent/name@range`. */
function parseKey(key: string): Pick<Override, 'name' | 'range' | 'parent'> {
  const steps = key.split(/(?<![\s@|])>(?!=)/).flatMap((part) => part.match(/(?:@[^/]+\/)?[^/]+/g) ?? []);
  const { name, range } = splitRange(steps.at(-1) ?? '');
  const parent = steps.slice(0, -1).findLast((step) => step !== '**');
  return { name, range: range?.replace(/^npm:/, ''), parent: parent && splitRange(parent).name };
}

/** `$name` stands for the range with which the root declares that dependency. */
function withReference(entry: Override, home: Package | undefined): Override {
  if (entry.value[0] !== '$' || !home) return entry;
  return { ...entry, value: declaredDependency([home], entry.value.slice(1))?.range ?? '*' };
}
