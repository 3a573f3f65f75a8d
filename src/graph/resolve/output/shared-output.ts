// Nx and Nest build every project into one folder at the top of the workspace: `libs/a` into `dist/libs/a`.
import { firstOf, isRecord, stringsOf } from '../../../base/collections.js';
import { childOf, foldersAround, joinPath, nameOf } from '../../../base/paths.js';
import type { Tree } from '../../files/tree.js';
import type { Manifests } from '../packages/manifests.js';
import { angularEntries } from './angular.js';

export interface ProjectBuild {
  readonly output: string;
  /** The folders whose layout the output may repeat. */
  readonly sources: readonly string[];
  /** Where the file may be that the output folder itself stands for. */
  readonly entries: readonly string[];
}

const MAX_DEPTH = 6;
const NO_PROJECTS = /^(?:\..*|node_modules|dist|tmp|coverage)$/;

/** What the `project.json` files of the Nx workspace in a folder say of their builds, deepest output first. */
export function declaredBuilds(tree: Tree, manifests: Manifests, top: string): ProjectBuild[] {
  return projectFolders(tree, top, 0)
    .flatMap((folder) => declaredBuild(manifests, top, folder) ?? [])
    .toSorted((a, b) => b.output.length - a.output.length);
}

function projectFolders(tree: Tree, folder: string, depth: number): string[] {
  const names = tree.list(folder);
  const own = names.has('project.json') ? [folder] : [];
  if (depth === MAX_DEPTH) return own;
  const inner = [...names].filter(
    ([name, kind]) => kind === 'd' && !NO_PROJECTS.test(name) && !(name === 'src' && own.length > 0),
  );
  return [...own, ...inner.flatMap(([name]) => projectFolders(tree, childOf(folder, name), depth + 1))];
}

function declaredBuild(manifests: Manifests, top: string, folder: string): ProjectBuild | undefined {
  const { name = nameOf(folder), sourceRoot, targets } = manifests.read(childOf(folder, 'project.json')) ?? {};
  const build = isRecord(targets) && isRecord(targets.build) ? targets.build : {};
  const options = isRecord(build.options) ? build.options : {};
  const paths = (value: unknown): string[] =>
    stringsOf(value).map((written) =>
      joinPath(
        top,
        written
          .replace('{workspaceRoot}', '.')
          .replace('{projectRoot}', () => folder.slice(top.length))
          .replace('{projectName}', () => String(name)),
      ),
    );
  const [output] = paths(options.outputPath);
  if (output === undefined || output === top || output === folder) return undefined;
  const usual = usualBuild(manifests, folder, output);
  return {
    output,
    sources: [...usual.sources, ...paths(sourceRoot)],
    entries: [...paths(options.main), ...paths(options.entryFile), ...paths(sourceRoot), ...usual.entries],
  };
}

function usualBuild(manifests: Manifests, folder: string, output: string): ProjectBuild {
  const entries = [...angularEntries(manifests, folder), 'src/index', 'index'].map((entry) => joinPath(folder, entry));
  return { output, sources: [folder, childOf(folder, 'src')], entries };
}

/** The project that has the same path beside `dist` as the target has inside it. */
export function mirroredBuild(tree: Tree, manifests: Manifests, target: string): ProjectBuild | undefined {
  const [, top = '', inside] = /^(?:(.*?)\/)??dist\/(.+)$/s.exec(target) ?? [];
  if (inside === undefined) return undefined;
  return firstOf([inside, ...foldersAround(inside)], (path) => {
    const folder = childOf(top, path);
    const isProject = ['project.json', 'package.json', 'src'].some((name) => tree.find(childOf(folder, name)));
    return isProject ? usualBuild(manifests, folder, childOf(top, `dist/${path}`)) : undefined;
  });
}
