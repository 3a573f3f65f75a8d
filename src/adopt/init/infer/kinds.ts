// What the usual names of folders mean.

/** Code of one kind usually imports the kinds of a lower rank. */
export interface Kind {
  readonly name: string;
  readonly rank: number;
  /** It draws the user interface, so a server has no use for it. */
  readonly isUi?: boolean;
}

const RANKED: readonly (readonly [rank: number, names: string, isUi?: boolean])[] = [
  [100, 'main cli bin cmd bootstrap entrypoints entries composition-root'],
  [90, 'app'],
  [86, 'shell'],
  [84, 'routes router routers routing navigation navigators'],
  [82, 'processes', true],
  [80, 'pages views screens scenes', true],
  [78, 'presentation presenters'],
  [76, 'controllers controller handlers resolvers endpoints'],
  [74, 'jobs workers tasks cron crons queues commands subscribers listeners'],
  [72, 'layouts layout', true],
  [70, 'widgets containers sections blocks', true],
  [68, 'middleware middlewares guards interceptors'],
  [60, 'features feature modules domains slices bounded-contexts'],
  [54, 'organisms', true],
  [53, 'molecules', true],
  [50, 'components component', true],
  [48, 'ui atoms elements primitives design-system ui-components ui-kit uikit', true],
  [44, 'providers contexts context hocs hoc'],
  [40, 'hooks composables directives directive pipes mixins', true],
  [38, 'actions sagas thunks effects'],
  [36, 'stores store state redux reducers selectors'],
  [34, 'infrastructure infra adapters adapter interface-adapters gateways'],
  [32, 'application use-cases usecases use_cases use-case usecase interactors'],
  [30, 'services service'],
  [28, 'api apis queries mutations clients'],
  [26, 'repositories repository repos dao persistence data-access'],
  [25, 'db database prisma drizzle'],
  [24, 'ports port'],
  [22, 'models model entities entity'],
  [20, 'domain'],
  [17, 'core'],
  [15, 'lib libs'],
  [14, 'shared common base'],
  [12, 'schemas schema validations validation validators dto dtos'],
  [10, 'utils util utilities helpers helper logger logging'],
  [8, 'i18n locales locale lang translations'],
  [7, 'styles style css scss theme themes icons'],
  [6, 'config configs configuration env environments'],
  [5, 'errors exceptions'],
  [4, 'constants consts const enums'],
  [2, 'types typings @types interfaces generated __generated__ gen'],
  [0, 'assets images img fonts static public'],
];

const KINDS = new Map(
  RANKED.flatMap(([rank, list, isUi]) => {
    const names = list.split(' ');
    const kind: Kind = { name: names[0]!, rank, isUi };
    return names.map((name) => [name, kind] as const);
  }),
);

/** Marks that only sort or hide a folder, as in `_lib` and `01-app`, do not change its kind. */
export function kindOf(name: string): Kind | undefined {
  return KINDS.get(
    name
      .replace(/^(?:_+|\d+[-_.]?)/, '')
      .toLowerCase()
      .replace(/^usecases?$/, 'usecases'),
  );
}

export const MAIN = kindOf('main')!;
export const APP = kindOf('app')!;
export const ROUTES = kindOf('routes')!;
export const PAGES = kindOf('pages')!;
export const CONTROLLERS = kindOf('controllers')!;
export const FEATURES = kindOf('features')!;
export const COMPONENTS = kindOf('components')!;
export const SHARED = kindOf('shared')!;
export const ASSETS = kindOf('assets')!;
/** The layer of Feature-Sliced Design, which stands far above a back end's entities. */
export const SLICED_ENTITIES: Kind = { name: 'entities', rank: 56 };

/** Code that knows nothing of the product's features, and that every part may use. */
export function isBasic(kind: Kind | undefined): boolean {
  return kind !== undefined && kind.rank <= kindOf('lib')!.rank;
}

/** The rings of clean and hexagonal architecture. */
export function isRing(kind: Kind | undefined): boolean {
  return ['presentation', 'infrastructure', 'application', 'ports', 'domain'].includes(kind?.name ?? '');
}

/** Where code runs. Code without a side may run anywhere. */
export type Side = 'server' | 'client' | 'main' | 'preload';

export function sideOf(name: string, siblings: readonly string[]): Side | undefined {
  const beside = (pattern: RegExp): boolean => siblings.some((other) => pattern.test(other));
  if (/^(?:\.?server|backend|server-only)$/.test(name)) return 'server';
  if (name === 'preload') return 'preload';
  if (/^electron(?:-main)?$/.test(name) || (name === 'main' && beside(/^(?:renderer|preload)$/))) return 'main';
  if (/^(?:\.client|frontend)$/.test(name) || (name === 'renderer' && beside(/^(?:main|preload|electron)$/)))
    return 'client';
  return /^(?:client|browser|web|webapp)$/.test(name) && beside(/^(?:server|backend|node)$/) ? 'client' : undefined;
}
