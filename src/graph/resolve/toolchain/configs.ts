import { childOf, isOutsideRoot } from '../../../base/paths.js';
import type { Tree } from '../../files/tree.js';
import { type Manifests, declaredDependency } from '../packages/manifests.js';
import { foldConfig } from './fold/modules.js';
import type { Config, Home } from './tool.js';

const CONFIG_NAME = /\.config\.|^(?:webpack|rspack)\.|^\.babelrc|^deno\.json|^config-overrides\.|^package\.json$/;
const TOOLS = 'vite vitest astro electron.vite webpack rspack rsbuild next vue craco babel svelte nuxt docusaurus';
const USUAL_NAMES = TOOLS.split(' ').flatMap((tool) =>
  ['js', 'ts', 'mjs', 'mts', 'cjs'].map((end) => `${tool}.config.${end}`),
);

/** Undefined for a folder in which no tool can have settings, as most are. */
export function homeAt(tree: Tree, manifests: Manifests, folder: string): Home | undefined {
  const names = isOutsideRoot(folder) ? namesAbove(tree, folder) : tree.matching(folder, CONFIG_NAME);
  if (names.length === 0) return undefined;
  return { tree, manifests, folder, names: names.toSorted(), manifest: manifests.packageAt(folder)?.manifest ?? {} };
}

/** The listing of a folder above the root would outdate the cache all the time. */
function namesAbove(tree: Tree, folder: string): string[] {
  const exists = (name: string): boolean => tree.find(childOf(folder, name)) !== undefined;
  const marks = ['package.json', 'deno.json', 'deno.jsonc'].filter(exists);
  return marks.length === 0 ? [] : [...marks, ...[...USUAL_NAMES, '.babelrc'].filter(exists)];
}

/** A pattern for the names of scripts with this stem. */
export function scriptNamed(stem: string): RegExp {
  return new RegExp(`^(?:${stem})\\.[cm]?[jt]s$`);
}

export function filesIn({ folder, names }: Home, pattern: RegExp): string[] {
  return names.filter((name) => pattern.test(name)).map((name) => childOf(folder, name));
}

export function readConfigs(home: Home, files: readonly string[]): Config[] {
  return [...new Set(files)].map((file) => ({ file, value: foldConfig(home.tree, file, home.folder) }));
}

export function configsIn(home: Home, pattern: RegExp): Config[] {
  return readConfigs(home, filesIn(home, pattern));
}

/** The files that the package's scripts give to a command with `--config`. */
export function namedInScripts({ manifest }: Home, command: RegExp): string[] {
  const commands = Object.values(manifest.scripts ?? {}).flatMap((script) => String(script).split(/[&|;]/));
  return commands.flatMap((line) => {
    const [, before = '', file] = /^(.*?)\s(?:--config|-c)[\s=]+["']?([^\s"']+)/.exec(line) ?? [];
    return file !== undefined && command.test(before) ? [file] : [];
  });
}

export function isTestConfig(file: string): boolean {
  return /(?:^|[/.-])(?:vitest|tests?|spec|karma|cypress|e2e)[.-][^/]*$/.test(file);
}

export function declares({ folder, manifest }: Home, name: string): boolean {
  return declaredDependency([{ folder, manifest }], name) !== undefined;
}

/** A framework is at home where its config lies, and in each package that declares it or has it declared above. */
export function usesFramework(home: Home, name: string, config: RegExp): boolean {
  if (declares(home, name)) return true;
  const isMarked = home.manifest.name !== undefined || home.names.some((file) => config.test(file));
  return isMarked && declaredDependency(home.manifests.packagesAround(home.folder), name) !== undefined;
}

/** The folders for a path whose parts may be `*` or `**`. */
export function foldersMatching({ tree }: Home, pattern: string): string[] {
  return pattern.split('/').reduce((folders, part) => folders.flatMap((folder) => step(tree, folder, part)), ['']);
}

function step(tree: Tree, folder: string, part: string): string[] {
  if (part !== '*' && part !== '**') return [childOf(folder, part)];
  const inner = [...tree.list(folder)]
    .filter(([name, kind]) => kind === 'd' && name[0] !== '.' && name !== 'node_modules')
    .map(([name]) => childOf(folder, name))
    .toSorted();
  return part === '*' ? inner : [folder, ...inner.flatMap((child) => step(tree, child, part))];
}
