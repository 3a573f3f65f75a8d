// Folders that hold several modules of one make.
import { groupBy } from '../../../base/collections.js';
import { below, childOf, folderOf, isInside, isSourceFile, nameOf } from '../../../base/paths.js';
import { type Survey, holdsFeaturesByName } from '../survey.js';
import { ASSETS, FEATURES, type Kind, PAGES, SLICED_ENTITIES, isBasic, isRing, kindOf, sideOf } from './kinds.js';
import { importersOf } from './traffic.js';

const ROUTE_FILE =
  /(?:^|\/)(?:page|route|layout|_app|_layout|__root|\+page|\+server|\+layout)(?:\.server)?\.\w+$|\[[^/]+\]/;

/** Only the top of `app` tells: further down, a `layout.ts` is as likely a helper. */
const APP_ROUTER_FILE = /^(?:[([][^/]+\/)*(?:page|_?layout)\.[jt]sx?$|^api\/.*\broute\.[jt]s$/;

export function sourcesUnder({ files }: Survey, folder: string): string[] {
  return files.filter((file) => isInside(file, folder) && isSourceFile(file));
}

/** Its subfolders are parts of URLs, so their names say nothing about the code in them. */
export function isFileRouted(project: Survey, folder: string): boolean {
  if (nameOf(folder) === 'app')
    return sourcesUnder(project, folder).some((file) => APP_ROUTER_FILE.test(below(folder, file)));
  return /^(?:pages|routes)$/.test(nameOf(folder)) && hasRouteFile(project, folder);
}

export function hasRouteFile(project: Survey, folder: string): boolean {
  return sourcesUnder(project, folder).some((file) => ROUTE_FILE.test(below(folder, file)));
}

export function isFeatureSliced(names: readonly string[]): boolean {
  const kinds = new Set(names.map((name) => kindOf(name)?.name));
  return kinds.has('shared') && ['features', 'models', 'widgets'].filter((kind) => kinds.has(kind)).length >= 2;
}

/** The kind of a folder, where its neighbours or its contents change what the name means. */
export function kindAt(project: Survey, folder: string): Kind | undefined {
  const name = nameOf(folder);
  const siblings = project.foldersIn(folderOf(folder));
  const hasRings = siblings.filter((other) => isRing(kindOf(other))).length >= 2;
  const holds = (pattern: RegExp): boolean =>
    sourcesUnder(project, folder).some((file) => pattern.test(below(folder, file)));
  if (/^contexts$/i.test(name) && holds(/\/domain\//)) return FEATURES;
  if (name.endsWith('entities') && isFeatureSliced(siblings)) return SLICED_ENTITIES;
  if (hasRings && /^(?:ui|web|http|api|interfaces?)$/.test(name) && holds(/controller|route|\.[jt]sx$|\.vue$/i))
    return kindOf('presentation');
  if (
    name === 'api' &&
    (/^(?:server|app|pages|routes)$/.test(nameOf(folderOf(folder))) || holds(/controller|\broutes?\b/i)) &&
    !isImportedFromOutside(project, folder)
  )
    return kindOf('controllers');
  return kindByName(project, folder);
}

/** All code may import assets, so a folder such as `api/public` is not one of them if it builds on the product's logic. */
function kindByName({ imports }: Survey, folder: string): Kind | undefined {
  const kind = kindOf(nameOf(folder));
  if (kind !== ASSETS) return kind;
  const isLogic = (file: string): boolean =>
    isSourceFile(file) &&
    !folderOf(file)
      .split('/')
      .map(kindOf)
      .some((other) => isBasic(other) || other?.isUi);
  const uses = imports.filter(({ from, to }) => isInside(from, folder) && isLogic(to!));
  return importersOf(uses).size >= 2 ? undefined : kind;
}

export function isImportedFromOutside({ imports }: Survey, folder: string): boolean {
  return imports.some(
    ({ from, to }) => isInside(to!, folder) && !isInside(from, folder) && folderOf(from) !== folderOf(folder),
  );
}

/** The subfolders of `folder` that are modules, each to be an instance. */
export function modulesIn(project: Survey, folder: string): string[] {
  const names = project.foldersIn(folder);
  const children = names.map((name) => childOf(folder, name));
  const unnamed = children.filter(
    (child) => !kindByName(project, child) && !sideOf(nameOf(child), names) && sourcesUnder(project, child).length > 0,
  );
  const kind = kindAt(project, folder);
  if (isFileRouted(project, folder)) return [];
  const isSliceLayer =
    (kind?.rank ?? 0) >= SLICED_ENTITIES.rank &&
    kind!.isUi !== undefined &&
    isFeatureSliced(project.foldersIn(folderOf(folder)));
  if (holdsFeaturesByName(folder) || kind === FEATURES || kind === SLICED_ENTITIES || isSliceLayer) {
    const isCommon = (child: string): boolean => /^_?(?:shared|common|core|utils)$/i.test(nameOf(child));
    const least = kind === undefined || nameOf(folder) === 'modules' ? 2 : 1;
    return unnamed.length >= least && unnamed.length * 2 >= children.length
      ? children.filter((child) => !isCommon(child))
      : [];
  }
  if (kind === PAGES || /^adapters?$/.test(nameOf(folder)))
    return unnamed.length >= 2 && hardlyCross(project, unnamed) ? unnamed : [];

  const declared = unnamed.filter((child) =>
    project.filesIn(child).some((file) => /\.(?:module|routes)\.[jt]s$/.test(file)),
  );
  if (declared.length >= 2) return declared.length * 2 >= unnamed.length ? unnamed : declared;
  const ringed = unnamed.filter((child) => project.foldersIn(child).filter((name) => isRing(kindOf(name))).length >= 2);
  if (ringed.length >= 2) return ringed;

  const mayHold = kind === undefined || kind.rank >= FEATURES.rank || kind.name === 'domain';
  return mayHold && unnamed.length >= 3 && areAlike(project, unnamed) ? unnamed : [];
}

/** Folders in parentheses, such as `modules/(shop)`, only sort the modules. Then those are the folders in them. */
export function modulesInGroups(project: Survey, folders: readonly string[]): string[] {
  const isGroup = (folder: string): boolean => /^\(.+\)$/.test(nameOf(folder)) && project.filesIn(folder).length === 0;
  return folders.every(isGroup)
    ? folders.flatMap((group) => project.foldersIn(group).map((name) => childOf(group, name)))
    : [];
}

function hardlyCross({ imports }: Survey, modules: readonly string[]): boolean {
  const moduleOf = (file: string): string | undefined => modules.find((module) => isInside(file, module));
  const crossing = imports.filter(
    ({ from, to }) => moduleOf(from) && moduleOf(to!) && moduleOf(from) !== moduleOf(to!),
  );
  return new Set(crossing.map(({ from }) => from)).size <= modules.length / 4;
}

/** Most of them have the same subfolder, or the same kind of file, such as `*.service.ts`. */
function areAlike(project: Survey, folders: readonly string[]): boolean {
  const parts = folders.flatMap((folder) => {
    const kinds = project.filesIn(folder).map((file) => nameOf(file).replace(nameOf(folder), ''));
    return [...new Set([...project.foldersIn(folder), ...kinds])].filter(
      (part) => !/^(?:index|types|utils)?\.\w+$|css$/.test(part),
    );
  });
  return [...groupBy(parts, (part) => part).values()].some((same) => same.length >= folders.length * 0.75);
}

/** What one module in the folder is called. */
export function captureFor(folder: string): string {
  const word = nameOf(folder)
    .replace(/^[\d_.-]+/, '')
    .toLowerCase();
  if (!/^[a-z]+s$/i.test(word)) return 'module';
  return word.replace(/ies$/, 'y').replace(/(?<=ss)es$|(?<!s)s$/, '');
}
