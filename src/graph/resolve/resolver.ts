import { once } from '../../base/collections.js';
import { ArchCheckError } from '../../base/errors.js';
import { matchAny, nameRegExp } from '../../base/glob.js';
import { folderOf, isInside } from '../../base/paths.js';
import type { Discovery } from '../files/discover.js';
import { type Tree, upward } from '../files/tree.js';
import type { FileProblem, FolderSettings, Graph, GraphSettings, Layout, Resolution } from '../types.js';
import { createBuildSupport } from './build-support.js';
import type { Tsconfig } from './compiler/tsconfig.js';
import { type ResolveContext, createContext } from './context.js';
import { findEntries } from './entries/entries.js';
import { type AnswersBySite, FileResolver } from './file-resolver.js';
import type { NameRecorder } from './name-use.js';
import { listPackages } from './packages/inventory.js';
import { listProjects } from './packages/projects.js';

export type { FileResolver };

/** What the settings files say, and what is wrong with them. */
export interface Survey extends Pick<Graph, 'packages' | 'projects'> {
  readonly problems: readonly FileProblem[];
  readonly notes: readonly string[];
  /** Notes on settings that could not be found, which matter only where an import is unaccounted for. */
  readonly missingSettings: readonly string[];
}

export interface Resolver extends Omit<Layout, 'isErased'> {
  /** Reads the settings that govern the files. Call it before anything else. */
  survey(files: readonly string[]): Survey;
  forFile(file: string): FileResolver;
  tsconfigOf(file: string): Tsconfig | undefined;
  /** The resolution for a path that is already known. */
  local(file: string): Resolution;
  /** The workspace packages under the root: folder by name. */
  workspacePackages(): Map<string, string>;
}

export function createResolver(
  tree: Tree,
  settings: GraphSettings,
  discovery: Discovery,
  names: NameRecorder,
): Resolver {
  const context = createContext(tree, settings, discovery, names);
  const parts = (settings.below ?? []).map((added) => ({
    folder: added.folder,
    ...partOf(withSettings(context, added)),
  }));
  const whole = partOf(context);
  const partFor = (file: string): Part => parts.findLast(({ folder }) => isInside(file, folder)) ?? whole;
  const tsconfigOf = (file: string): Tsconfig | undefined => governingTsconfig(partFor(file).context, file);
  return {
    tsconfigOf,
    forFile: (file) => new FileResolver(partFor(file).context, partFor(file).answers, file, tsconfigOf(file)),
    local: context.local,
    supportOf: (item, ...rest) => partFor(item.from).supportOf(item, ...rest),
    tsconfigFileOf: (file) => tsconfigOf(file)?.file,
    packageFolderOf: (file) => context.manifests.packagesAround(folderOf(file))[0]?.folder,
    entries: once(() => findEntries(context)),
    survey: (files) => survey(context, files),
    workspacePackages() {
      const members = [...upward(tree, '')].flatMap((folder) => [...context.workspaces.membersAt(folder)]);
      return new Map(members.map(([name, { folder }]) => [name, folder]));
    },
  };
}

/** The files under one config's `resolve` settings. */
interface Part extends Pick<Layout, 'supportOf'> {
  readonly context: ResolveContext;
  readonly answers: AnswersBySite;
}

function partOf(context: ResolveContext): Part {
  return {
    context,
    answers: new Map(),
    supportOf: createBuildSupport(context, (file) => governingTsconfig(context, file)),
  };
}

function withSettings(context: ResolveContext, added: FolderSettings): ResolveContext {
  const { aliases, conditions, external, tsconfig } = context.settings;
  const settings = {
    ...context.settings,
    aliases: [...added.aliases, ...aliases],
    conditions: [...added.conditions, ...conditions],
    external: [...added.external, ...external],
    tsconfig: added.tsconfig ?? tsconfig,
  };
  const changes = { settings, isExternal: matchAny(settings.external, nameRegExp) };
  return { ...context, ...changes, unrecorded: () => ({ ...context.unrecorded(), ...changes }) };
}

function governingTsconfig({ settings, tsconfigs }: ResolveContext, file: string): Tsconfig | undefined {
  if (settings.tsconfig === undefined) return tsconfigs.governing(file);
  const chosen = tsconfigs.load(settings.tsconfig);
  if (chosen) return tsconfigs.governing(file, chosen);
  throw new ArchCheckError(
    'config',
    `resolve.tsconfig: there is no file ${settings.tsconfig}. Give its path from the config's folder.`,
  );
}

function survey(context: ResolveContext, files: readonly string[]): Survey {
  const { tree, manifests, workspaces, toolchains } = context;
  for (const file of files) governingTsconfig(context, file);
  const packages = new Set([...new Set(files.map(folderOf))].flatMap(manifests.packagesAround));
  for (const folder of [...upward(tree, ''), ...[...packages].map((home) => home.folder)]) workspaces.membersAt(folder);
  // Taken now: a broken package.json that governs no source file, as a template's, is no fault.
  const problems = manifests.problems.filter(({ file }) => !context.isIgnored(file));
  return {
    problems,
    packages: listPackages(context),
    projects: listProjects(context),
    notes: toolchains.notes(),
    missingSettings: [...new Set(manifests.notes)],
  };
}
