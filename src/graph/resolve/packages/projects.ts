import { isRecord, stringsOf } from '../../../base/collections.js';
import { matchAny, exactPathRegExp } from '../../../base/glob.js';
import { childOf, folderOf, fromNative, isOutsideRoot, joinPath, nameOf } from '../../../base/paths.js';
import { upward } from '../../files/tree.js';
import type { ResolveContext } from '../context.js';
import { globFiles } from '../globs/glob-files.js';
import { valueAt } from './manifests.js';
import type { ProjectInfo } from './project-info.js';
import { createWorkspaceRoots, rushProjects } from './workspace-roots.js';

const DENO_FILES = ['deno.json', 'deno.jsonc'];
const TAG_FILES = ['project.json', 'turbo.json', 'turbo.jsonc'];

/** The projects under the root, by folder. */
export function listProjects(context: ResolveContext): ProjectInfo[] {
  const { tree, manifests, discovery } = context;
  const { packageFolders, nxFolders } = discovery;
  const tops = [...upward(tree, '')];
  // Not `workspaces.membersAt`: that goes by name, and a member may have none.
  const { listedAmong } = createWorkspaceRoots(tree, manifests);
  const members = [...new Set([...tops, ...packageFolders])].flatMap((top) => listedAmong(top, packageFolders));
  const rushTags = new Map(tops.flatMap((top) => rushTagsAt(context, top)));
  const denoFolders = new Set(tops.flatMap((top) => denoMembers(context, top)));
  const folders = new Set([
    ...members.map(({ folder }) => folder),
    ...packageFolders.filter((folder) => isRecord(manifests.packageAt(folder)?.manifest.nx)),
    ...nxFolders,
    ...denoFolders,
  ]);
  return [...folders]
    .filter((folder) => !isOutsideRoot(folder))
    .toSorted()
    .map((folder) => describeProject(context, folder, rushTags.get(folder) ?? [], denoFolders.has(folder)));
}

function describeProject(
  { manifests }: ResolveContext,
  folder: string,
  rushTags: readonly string[],
  isDeno: boolean,
): ProjectInfo {
  const read = (name: string): Record<string, unknown> | undefined => manifests.read(childOf(folder, name));
  const manifest = read('package.json');
  const names = [
    read('project.json')?.name,
    valueAt(manifest, 'nx', 'name'),
    ...(isDeno ? DENO_FILES.map((file) => read(file)?.name) : []),
    manifest?.name,
  ];
  const tags = [...TAG_FILES.map((file) => read(file)?.tags), valueAt(manifest, 'nx', 'tags')].flatMap(stringsOf);
  const broken = manifests.problems.find(({ file }) => folderOf(file) === folder && TAG_FILES.includes(nameOf(file)));
  return {
    folder,
    name: names.flatMap(stringsOf).find(Boolean) ?? (nameOf(folder) || '.'),
    tags: [...new Set([...tags, ...rushTags])],
    ...(broken && { brokenFile: broken.file }),
  };
}

function rushTagsAt({ tree, manifests }: ResolveContext, top: string): [folder: string, tags: string[]][] {
  return rushProjects(manifests, top).flatMap(({ projectFolder, tags }) =>
    stringsOf(projectFolder).map((folder): [string, string[]] => [
      fromNative(tree.root, joinPath(top, folder)),
      stringsOf(tags),
    ]),
  );
}

function denoMembers({ tree, manifests }: ResolveContext, top: string): string[] {
  const patterns = DENO_FILES.flatMap((name) => {
    const workspace = manifests.read(childOf(top, name))?.workspace;
    return stringsOf(isRecord(workspace) ? workspace.members : workspace);
  });
  const negated = patterns.filter((pattern) => pattern[0] === '!').map((pattern) => joinPath(top, pattern.slice(1)));
  const isExcluded = matchAny(negated, exactPathRegExp);
  return patterns
    .filter((pattern) => pattern[0] !== '!')
    .flatMap((pattern) =>
      [...DENO_FILES, 'package.json'].flatMap((name) => globFiles(tree, top, joinPath(pattern, name))),
    )
    .map(folderOf)
    .filter((folder) => !isExcluded(folder));
}
