// Which folders are boundaries, and how deep to go.
import { groupBy, toList } from '../../../base/collections.js';
import { below, childOf, folderOf, isInside, nameOf } from '../../../base/paths.js';
import type { Survey } from '../survey.js';
import type { Area, Step } from './area.js';
import {
  APP,
  ASSETS,
  COMPONENTS,
  FEATURES,
  type Kind,
  MAIN,
  ROUTES,
  type Side,
  isBasic,
  isRing,
  kindOf,
  sideOf,
} from './kinds.js';
import { listed, looseGroups } from './loose.js';
import {
  captureFor,
  hasRouteFile,
  isFeatureSliced,
  isFileRouted,
  isImportedFromOutside,
  kindAt,
  modulesIn,
  modulesInGroups,
  sourcesUnder,
} from './modules.js';

/** With more folders of unknown kind than this side by side, one capture stands for them. */
const MAX_UNNAMED = 24;
/** With more boundaries than this, folders of one kind share a line. */
const MAX_AREAS = 18;

interface Visit {
  readonly project: Survey;
  readonly folder: string;
  readonly trail: readonly Step[];
  readonly kind?: Kind;
  readonly side?: Side;
  /** How many more levels the user asked for. */
  readonly levels?: number;
}

/** Each area's name is only a wish: it may be that of another. */
export function findAreas(project: Survey, depth: number | undefined): readonly Area[] {
  const areas = withOneForData(split({ project, folder: project.home, trail: [], levels: depth }));
  if (areas.length === 0) return [{ name: 'main', dir: project.home || '.', trail: [], kind: MAIN }];
  return areas.length > MAX_AREAS ? grouped(areas) : areas;
}

/** Data imports nothing, so one boundary does for all of it that has no side. */
function withOneForData(areas: readonly Area[]): readonly Area[] {
  const data = areas.filter(({ kind, side }) => kind === ASSETS && !side);
  if (data.length < 2) return areas;
  const [dir, files] = (['dir', 'files'] as const).map((key) => {
    const patterns = data.flatMap((area) => toList(area[key]));
    return patterns.length > 1 ? patterns : patterns[0];
  });
  const merged = { name: 'assets', dir, files, kind: ASSETS, trail: [{ folder: '*', kind: ASSETS }] };
  return [...areas.filter((area) => !data.includes(area)), merged];
}

function enter(outer: Visit, folder: string): Visit {
  const { project } = outer;
  const name = nameOf(folder);
  const side = sideOf(name, project.foldersIn(outer.folder));
  const isData = sourcesUnder(project, folder).length === 0;
  const kind = isData ? ASSETS : side ? undefined : kindAt(project, folder);
  const isWrapper = isInside(project.sourceRoot, folder) || name === 'src';
  const levels = outer.levels === undefined || isWrapper ? outer.levels : outer.levels - 1;
  return { project, folder, kind, side: side ?? outer.side, levels, trail: [...outer.trail, { folder, kind }] };
}

function whole({ folder, trail, kind, side }: Visit): Area {
  return { name: nameOf(folder.replace(/\/src$/, '')), dir: folder, trail, kind, side };
}

function areasOf(visit: Visit): Area[] {
  return [...foldersOf(visit), ...routeTablesIn(visit)];
}

/** A `config/routes.js` imports every controller, which the rest of `config` has no business with. */
function routeTablesIn({ project, folder, kind, trail, side, levels }: Visit): Area[] {
  const isTable = (file: string): boolean =>
    /^rout(?:es|er)\.[jt]s$/.test(nameOf(file)) &&
    project.files.some((other) => other.includes('controllers/')) &&
    project.imports.filter(({ to }) => to === file).length <= 1;
  const [file] = kind?.name === 'config' && levels !== 0 ? project.filesIn(folder).filter(isTable) : [];
  return file
    ? [
        {
          name: 'routes',
          files: file,
          kind: ROUTES,
          side,
          trail: [...trail.slice(0, -1), { folder: file, kind: ROUTES }],
        },
      ]
    : [];
}

function foldersOf(visit: Visit): Area[] {
  const { project, folder, kind, levels } = visit;
  if (levels === 0 || kind === ASSETS || project.foldersIn(folder).length === 0) return [whole(visit)];
  if (isFileRouted(project, folder))
    return [whole(visit), ...pulledOut(visit, (child) => isCodeAmongRoutes(visit, child))];
  if (isInside(project.sourceRoot, folder) || levels !== undefined || modulesIn(project, folder).length > 0)
    return split(visit);

  const kinds = new Set(project.foldersIn(folder).flatMap((name) => kindOf(name) ?? []));
  const size = sourcesUnder(project, folder).length;
  const share = size / sourcesUnder(project, project.home).length;
  const holdsModules = (child: Visit): boolean =>
    child.kind === FEATURES && modulesIn(project, child.folder).length > 0;
  const isSlicedApp = kind === APP && isFeatureSliced(project.foldersIn(folderOf(folder)));
  const isProgram =
    (kind === undefined || kind === APP) && !isSlicedApp && !visit.trail.some((step) => isBasic(step.kind));
  const hasParts =
    kinds.size >= 3
      ? share >= 0.15
      : kinds.size === 2
        ? share >= (kind === APP ? 0.2 : 0.4)
        : share >= 0.6 && size >= 30;
  const hasRings = [...kinds].filter(isRing).length >= 2 && (!isBasic(kind) || share >= 0.6);
  if (hasRings || project.foldersIn(folder).includes('src') || (isProgram && hasParts)) return split(visit);

  const isLibraryName = /^(?:lib|shared|core)$/.test(kind?.name ?? '');
  const isLibrary = isLibraryName && share >= (kind?.name === 'lib' && kinds.has(COMPONENTS) ? 0.35 : 0.5) && hasParts;
  if (isLibrary && share >= 0.6 && kinds.size < 2) return split(visit);
  const standsOut = (child: Visit): boolean =>
    (child.side !== visit.side && (isLibraryName || isProgram)) ||
    holdsModules(child) ||
    (isLibrary && child.kind !== undefined && child.kind !== ASSETS) ||
    (kind === COMPONENTS && /^(?:ui|atoms|molecules|organisms)$/.test(nameOf(child.folder)));
  return [whole(visit), ...pulledOut(visit, standsOut)];
}

function isCodeAmongRoutes({ project }: Visit, { folder, kind }: Visit): boolean {
  if (nameOf(folder) === 'api') return true;
  return kind !== undefined && !hasRouteFile(project, folder) && isImportedFromOutside(project, folder);
}

/** Some subfolders get boundaries of their own, and the folder keeps the rest. */
function pulledOut(visit: Visit, standsOut: (child: Visit) => boolean): Area[] {
  const { project, folder } = visit;
  return project
    .foldersIn(folder)
    .map((name) => enter(visit, childOf(folder, name)))
    .filter(standsOut)
    .flatMap((child) => (hasRouteFile(project, child.folder) ? [whole(child)] : areasOf(child)));
}

/** Every subfolder gets a boundary, and so do the loose files. A new subfolder is then in none, or is one more module. */
function split(visit: Visit): Area[] {
  const { project, folder, trail, side } = visit;
  const children = project.foldersIn(folder).map((name) => enter(visit, childOf(folder, name)));
  const unnamed = children.filter((child) => !child.kind && child.side === side).map((child) => child.folder);
  const isTop = folder === project.home && folder !== project.sourceRoot;
  const found = isTop ? [] : modulesIn(project, folder);
  const modules = found.length === 0 && unnamed.length > MAX_UNNAMED && !isTop ? unnamed : found;
  const isHolder = modules.length > 0 && !isInside(project.sourceRoot, folder) && visit.kind !== APP;
  const areas = children.filter((child) => !modules.includes(child.folder)).flatMap(areasOf);

  if (modules.length > 0) {
    const capture = captureFor(folder);
    const kind = isHolder ? visit.kind : found.length > 0 ? FEATURES : undefined;
    const inGroups = isHolder ? modulesInGroups(project, modules) : [];
    const dir = childOf(folder, inGroups.length > 0 ? `(*)/<${capture}>` : `<${capture}>`);
    // A capture in the root would take in the folders of tests and tools too.
    const named = folder === project.home ? `${dir.slice(0, -1)}:${modules.map(nameOf).join('|')}>` : dir;
    areas.unshift({
      name: capture,
      dir: named,
      trail: [...trail, { folder: dir, kind }],
      kind,
      side,
      modules: { capture, folders: inGroups.length > 0 ? inGroups : modules },
    });
  }
  if (isHolder || (visit.kind && visit.kind !== APP && folder !== project.sourceRoot)) {
    const rest = { name: `${nameOf(folder)}-root`, files: childOf(folder, '*'), trail, kind: visit.kind, side };
    return project.filesIn(folder).length > 0 ? [rest, ...areas] : areas;
  }
  const place =
    folder === project.sourceRoot ? '' : `${nameOf(below(project.home, folder).replace(/\/src$/, '')) || 'top'}-`;
  const loose = looseGroups(project, folder).map(({ label, kind, files }): Area => ({
    name: place === 'main-' && label === 'main' ? 'main-entry' : place + label,
    files,
    trail: [...trail, { folder: childOf(folder, label + '*'), kind }],
    kind,
    side,
  }));
  return [...loose, ...areas];
}

function grouped(areas: readonly Area[]): Area[] {
  const parentOf = ({ trail }: Area): string => trail.at(-2)?.folder ?? '';
  const keyOf = (area: Area): unknown => {
    if (
      !area.kind ||
      area.kind === ASSETS ||
      area.modules ||
      area.files ||
      areas.some((other) => parentOf(other) === area.dir)
    )
      return area;
    return [parentOf(area), area.side, Math.max(area.kind.rank, kindOf('i18n')!.rank)].join('\0');
  };
  return Array.from(groupBy(areas, keyOf).values(), (same): Area => {
    const first = same.toSorted((a, b) => (b.kind?.rank ?? 0) - (a.kind?.rank ?? 0))[0]!;
    if (same.length === 1) return first;
    const folders = same.map(({ dir }) => dir as string);
    const name = same.every(({ kind }) => kind === first.kind) ? first.name : 'basics';
    return {
      ...first,
      name,
      dir: listed(folders[0]!.slice(0, -nameOf(folders[0]!).length).replace(/\/$/, ''), folders),
    };
  });
}
