// The projects of a workspace, and the imports between them.
import { groupBy, memoize } from '../../../base/collections.js';
import { folderOf, nameOf } from '../../../base/paths.js';
import { createDeclaredLookup } from '../../../boundaries/declared.js';
import type { ProjectInfo } from '../../../graph/resolve/packages/project-info.js';
import type { Graph } from '../../../graph/types.js';
import type { Survey } from '../survey.js';

export interface Member extends ProjectInfo {
  /** Its product files. */
  readonly files: readonly string[];
  /** It lies in a folder of apps, or is tagged as one. */
  readonly isApp: boolean;
}

export interface Crossing {
  readonly from: Member;
  readonly to: Member;
  readonly isType: boolean;
  readonly isDeclared: boolean;
  readonly isRelative: boolean;
}

export interface Workspace {
  readonly members: readonly Member[];
  readonly crossings: readonly Crossing[];
  /** The product files in no member. */
  readonly rest: readonly string[];
  /** Some of those import a member. */
  readonly restUsesMembers: boolean;
  readonly hasManifests: boolean;
}

/** Undefined where the code lies in fewer than two places. */
export function workspaceOf(graph: Graph, { files, imports }: Survey): Workspace | undefined {
  const byFolder = new Map(graph.projects.filter(({ folder }) => folder !== '').map((info) => [info.folder, info]));
  const homeAt = memoize((folder: string): string =>
    folder === '' || byFolder.has(folder) ? folder : homeAt(folderOf(folder)),
  );
  const filesOf = groupBy(files, (file) => homeAt(folderOf(file)));
  if (![...filesOf.keys()].some((home) => home !== '')) return undefined;
  const members = new Map(
    Array.from(byFolder, ([folder, info]): [string, Member] => {
      const isApp =
        /^(?:apps?|applications)$/.test(nameOf(folderOf(folder))) ||
        info.tags.some((tag) => /^(?:\w+:)?app$/.test(tag));
      return [folder, { ...info, files: filesOf.get(folder) ?? [], isApp }];
    }),
  );
  const declaredAs = createDeclaredLookup(graph.packages);
  const crossings = imports.flatMap((item) => {
    const [from, to] = [item.from, item.to!].map((file) => members.get(homeAt(folderOf(file))));
    if (!from || !to || from === to) return [];
    return {
      from,
      to,
      isType: item.kind === 'type',
      isRelative: item.specifier[0] === '.',
      isDeclared: declaredAs(item).some((kind) => kind !== 'none'),
    };
  });
  const restUsesMembers = imports.some(({ from, to }) => homeAt(folderOf(from)) === '' && homeAt(folderOf(to!)) !== '');
  const manifests = new Set(graph.packages.map(({ folder }) => folder));
  const hasManifests = [...members.values()].every(
    ({ folder, files: own }) => own.length === 0 || manifests.has(folder),
  );
  return { members: [...members.values()], crossings, rest: filesOf.get('') ?? [], restUsesMembers, hasManifests };
}
