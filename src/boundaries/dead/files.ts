// Keys about a file that match none.
import { below, folderOf, nameOf, withoutExtension } from '../../base/paths.js';
import { nearMiss } from '../../base/words.js';
import type { SelectorObject } from '../../config/types.js';
import { localImports } from '../../graph/algorithms/public.js';
import type { Located } from '../describe.js';
import type { Project } from '../project.js';
import { compileList, showSelector } from '../selector.js';
import { type Fault, plainValues, regExpFault } from './fault.js';

export const FILE_KEYS = [
  'boundary',
  'tag',
  'role',
  'path',
  'internalPath',
  'instance',
  'captured',
  'roleCaptured',
  'parent',
  'directive',
];
const GLOB_KEYS = ['path', 'internalPath', 'instance'] as const;
const DEPENDS_ON_IMPORT = /\{\{|"(?:same|relation|origin|package|specifier|kind|syntax|names|declared)":/;

/** The keys of a selector that a file answers by itself. */
export function filePart(selector: SelectorObject): SelectorObject {
  const entries = Object.entries(selector).filter(
    ([key, value]) =>
      [...FILE_KEYS, 'nested', 'not'].includes(key) && !DEPENDS_ON_IMPORT.test(JSON.stringify(value ?? null)),
  );
  return Object.fromEntries(entries);
}

/** A file that is read or imported, matches the selector, and passes the test. */
export function findFile(
  { graph, architecture: { locate } }: Project,
  selector: SelectorObject,
  test: (file: Located) => boolean = () => true,
): Located | undefined {
  const matches = compileList(selector);
  const isWanted = (path: string): boolean => matches(locate(path), {}, 'prohibits') && test(locate(path));
  const path =
    graph.files.find((file) => isWanted(file.path))?.path ??
    localImports(graph.files).find(({ to }) => isWanted(to!))?.to;
  return path ? locate(path) : undefined;
}

export function fileFaults(project: Project, selector: SelectorObject): Fault[] {
  const faults = GLOB_KEYS.flatMap((key) =>
    plainValues(selector[key]).flatMap((glob) =>
      findFile(project, { [key]: glob }) ? [] : globFault(project, key, glob),
    ),
  );
  if (faults.length > 0) return faults;
  const part = filePart(selector);
  const { boundary, tag, nested, role: _role, ...narrowing } = part;
  // A boundary with no file, or a role, is reported where it is defined.
  if (Object.keys(narrowing).length === 0 && !(boundary && tag)) return [];
  if (findFile(project, part) || !findFile(project, boundary ? { boundary, nested } : { tag, nested })) return [];
  const fromRoot = plainValues(part.internalPath).find((glob) => findFile(project, { boundary, tag, path: glob }));
  if (fromRoot !== undefined) return [globFault(project, 'internalPath', fromRoot)];
  const help =
    Object.keys(part).length > 1 ? 'One file must match all keys; for any of them, write a list.' : undefined;
  return [{ message: `no file matches ${showSelector(part)}, so it forbids nothing today`, help, isCertain: false }];
}

function globFault(project: Project, key: (typeof GLOB_KEYS)[number], glob: string): Fault {
  const files = project.graph.files.map(({ path }) => project.architecture.locate(path));
  const idle = (help: string | undefined): Fault => ({
    message: `no ${key === 'instance' ? 'instance' : 'file'} matches "${glob}", so it forbids nothing today`,
    help,
    isCertain: false,
  });
  const fault = regExpFault(glob);
  if (fault) return fault;
  if (key === 'path')
    return idle(
      pathRemedy(
        glob,
        files.map(({ path }) => path),
      ),
    );
  const placed = files.filter(({ placement }) => placement);
  if (key === 'instance') return idle(instanceRemedy(glob, placed));
  const folder = findFile(project, { path: glob }, ({ placement }) => placement !== undefined)?.placement!.folder;
  if (folder && glob.replace(/^\.\//, '').split('/')[0] === folder.split('/')[0]) {
    return {
      message: `the internalPath "${glob}" is written from the root, but starts at the folder of an instance, such as ${folder}`,
      help: 'Leave that folder out, or write "path".',
      isCertain: true,
    };
  }
  const internalPaths = placed.map(({ path, placement }) => below(placement!.folder, path));
  return idle(pathRemedy(glob, internalPaths, false));
}

function instanceRemedy(glob: string, files: readonly Located[]): string {
  const placements = [...new Set(files.map(({ placement }) => placement!))];
  const named = placements.find(({ folder, boundary, instance }) =>
    [nameOf(folder), boundary.name, instance.label].includes(glob),
  );
  const guess =
    named?.folder ??
    nearMiss(
      glob.replace(/\/\**$/, ''),
      placements.map(({ folder }) => folder),
    );
  return `"instance" takes its folder, from the root.${guess === undefined ? '' : ` Did you mean "${guess}"?`}`;
}

export function pathRemedy(glob: string, paths: readonly string[], isFromRoot = true): string | undefined {
  const folders = new Set(paths.flatMap((path) => [folderOf(path), folderOf(folderOf(path))]));
  const guess = paths.find((path) => withoutExtension(path) === glob) ?? nearMiss(glob.replace(/\/\**$/, ''), folders);
  if (guess) return `Did you mean "${guess}"?`;
  return isFromRoot && !glob.includes('/')
    ? 'It is a path; for a package or a boundary, write a selector such as { package: … }.'
    : undefined;
}
