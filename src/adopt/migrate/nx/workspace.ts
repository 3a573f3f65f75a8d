// What Nx knows of a workspace beside the options of its rule.
import { groupBy, isRecord, stringsOf } from '../../../base/collections.js';
import { matchAny, exactPathRegExp, nameRegExp } from '../../../base/glob.js';
import { parseJsonc } from '../../../base/jsonc.js';
import { splitLines } from '../../../base/lines.js';
import { childOf, folderOf, foldersAround, joinPath } from '../../../base/paths.js';
import { localImports } from '../../../graph/algorithms/public.js';
import type { ProjectInfo } from '../../../graph/resolve/packages/project-info.js';
import type { Scan } from '../../../graph/scan.js';
import { ignoreFileGlobs, literalGlob } from '../globs.js';

export interface Workspace {
  readonly projects: readonly ProjectInfo[];
  /** Globs for what `.nxignore` hides. */
  readonly ignored: readonly string[];
  /** A specifier that starts with one of these folders counts as an absolute path. */
  readonly layoutFolders: readonly string[];
  /** Globs for the folders of apps and e2e projects. */
  readonly apps: readonly string[];
  /** The name of the project at the top, if it is an app. No glob says that folder. */
  readonly rootApp?: string;
  /** Globs for the files of secondary entry points. */
  readonly secondaryEntries: readonly string[];
  /** Globs for the aliases of single projects, which Nx does not resolve. */
  readonly privateAliases: readonly string[];
}

export function readWorkspace(scan: Scan): Workspace {
  const ignored = ignoreFileGlobs(splitLines(scan.tree.text('.nxignore') ?? '')).filter((glob) => glob[0] !== '!');
  const isIgnored = matchAny(ignored);
  const projects = scan.graph.projects.filter(({ folder }) => !isIgnored(childOf(folder, 'project.json')));
  const { appsDir = 'apps', libsDir = 'libs' } = record(jsonAt(scan, 'nx.json').workspaceLayout);
  return {
    projects,
    ignored,
    layoutFolders: [...new Set(stringsOf([appsDir, libsDir]))].filter((folder) => /\w/.test(folder)),
    apps: appGlobs(
      scan,
      projects.filter(({ folder }) => folder !== ''),
    ),
    rootApp: projects.find((project) => project.folder === '' && isApp(scan, project))?.name,
    secondaryEntries: secondaryEntries(scan, projects),
    privateAliases: privateAliases(scan, projects),
  };
}

function record(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

function jsonAt({ tree }: Scan, file: string): Record<string, unknown> {
  return record(parseJsonc(tree.text(file) ?? '').value);
}

/** An app that exposes modules through Module Federation may be imported like a library. */
function isApp(scan: Scan, { folder }: ProjectInfo): boolean {
  const text = (name: string): string | undefined => scan.tree.text(childOf(folder, name));
  if (/exposes['"]?:/.test(text('module-federation.config.js') ?? text('module-federation.config.ts') ?? ''))
    return false;
  const manifest = jsonAt(scan, childOf(folder, 'package.json'));
  const type = jsonAt(scan, childOf(folder, 'project.json')).projectType ?? record(manifest.nx).projectType;
  if (type) return type !== 'library';
  if (text('tsconfig.lib.json') !== undefined) return false;
  if (text('tsconfig.app.json') !== undefined) return true;
  return text('package.json') !== undefined && !['exports', 'main', 'module', 'bin'].some((key) => manifest[key]);
}

/** A selector cannot read a project's type, so a top folder of apps stands for those that come later too. */
function appGlobs(scan: Scan, projects: readonly ProjectInfo[]): string[] {
  const apps = new Set(projects.filter((project) => isApp(scan, project)));
  const byTop = groupBy(projects, ({ folder }) => (folder.includes('/') ? folder.split('/')[0]! : ''));
  const globs = [...byTop].flatMap(([top, members]) => {
    const own = members.filter((project) => apps.has(project));
    const others = members.filter((project) => !apps.has(project));
    return top === 'apps' || (top !== '' && others.length === 0)
      ? [`${literalGlob(top)}/**`, ...others.map(({ folder }) => `!${literalGlob(folder)}`)]
      : own.map(({ folder }) => literalGlob(folder));
  });
  const all = globs.length > 0 ? globs : ['apps/**'];
  const isCovered = matchAny(all, exactPathRegExp);
  const hasE2e = projects.some(({ folder }) => folder.endsWith('-e2e') && isCovered(folder));
  const hasLookalike = projects.some(({ folder }) => folder.endsWith('-e2e') && !isCovered(folder));
  return hasE2e && !hasLookalike ? [...all.filter((glob) => !glob.endsWith('-e2e')), '**/*-e2e'] : all;
}

/** Subpaths in `exports`, and the folders inside a project that have an ng-package.json. */
function secondaryEntries(scan: Scan, projects: readonly ProjectInfo[]): string[] {
  const files = new Set(scan.graph.files.map(({ path }) => path));
  const exported = projects.flatMap(({ folder }) =>
    Object.entries(record(jsonAt(scan, childOf(folder, 'package.json')).exports))
      .filter(([subpath]) => subpath.startsWith('./'))
      .flatMap(([, target]) => stringsOf(isRecord(target) ? (target.default ?? target.import) : target))
      .map((target) => joinPath(folder, target))
      .filter((file) => files.has(file)),
  );
  const angular = [...new Set([...new Set([...files].map(folderOf))].flatMap((folder) => foldersAround(`${folder}/_`)))]
    .filter((folder) => !projects.some((project) => project.folder === folder))
    .filter((folder) => scan.tree.text(childOf(folder, 'ng-package.json')) !== undefined);
  return [...exported, ...angular].map(literalGlob);
}

/** Nx resolves only the names of packages and the `paths` of the tsconfig at the top. */
function privateAliases(scan: Scan, projects: readonly ProjectInfo[]): string[] {
  const { compilerOptions } = { ...jsonAt(scan, 'tsconfig.json'), ...jsonAt(scan, 'tsconfig.base.json') };
  const shared = Object.keys(record(record(compilerOptions).paths)).map((key) => key.replace('*', '**'));
  const isShared = matchAny(shared, nameRegExp);
  const folders = new Set(projects.map(({ folder }) => folder));
  const projectOf = (file: string): string | undefined => foldersAround(file).find((folder) => folders.has(folder));
  const used = localImports(scan.graph.files)
    .filter(({ specifier, resolution }) => !/^[./]/.test(specifier) && resolution.packagePath === undefined)
    .filter(({ from, to }) => projectOf(from) === projectOf(to!))
    .map(({ specifier }) => specifier);
  const starts = ['@/x', '~/x', ...used].filter((text) => !isShared(text)).map((text) => text.split('/')[0]!);
  return [...new Set(starts)]
    .filter((start) => !shared.some((key) => key.startsWith(`${start}/`)))
    .map((start) => `${start}/**`);
}
