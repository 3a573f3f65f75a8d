// Finds the parts of an architecture by the names of their folders.
import { firstOf } from '../../../base/collections.js';
import { childOf, nameOf } from '../../../base/paths.js';
import type { Namer, Unit } from '../proposal.js';
import type { Survey } from '../survey.js';
import { oneOrAll } from './preset.js';

export interface Kind {
  /** In lower case, the most usual first. */
  readonly names: readonly string[];
  readonly comment: string;
}

export const kind = (names: string, comment: string): Kind => ({ names: names.split(' '), comment });

export const SHARED = kind(
  'shared common lib libs utils shared-kernel kernel building-blocks',
  'Shared code, which knows nothing of the layers above it.',
);

export function isOf(folder: string, ...kinds: readonly Kind[]): boolean {
  return kinds.some(({ names }) => names.includes(nameOf(folder).toLowerCase()));
}

export function childrenOf(project: Survey, folder: string): string[] {
  return project.foldersIn(folder).map((child) => childOf(folder, child));
}

/** The folders of one kind: in the source folder, or else one level down as in `core/domain`, or else that folder. */
export function findFolders(project: Survey, wanted: Kind, all: readonly Kind[]): string[] {
  const holdsKinds = (folder: string): boolean => childrenOf(project, folder).some((child) => isOf(child, ...all));
  const isWrapper = (folder: string): boolean =>
    !isOf(folder, ...all) ||
    (nameOf(folder) === 'core' && holdsKinds(folder)) ||
    (/^(?:app|lib)$/.test(nameOf(folder)) && isOf('domain', ...all) && project.foldersIn(folder).includes('domain'));
  const top = childrenOf(project, project.sourceRoot);
  const levels = [
    top.filter((folder) => !isWrapper(folder)),
    top.filter(isWrapper).flatMap((folder) => childrenOf(project, folder)),
    // A boundary around other layers would open them all to whoever may import it.
    holdsKinds(project.sourceRoot) ? [] : [project.sourceRoot],
  ];
  const found = firstOf(levels, (level) => {
    const folders = level.filter((folder) => isOf(folder, wanted));
    return folders.length > 0 ? folders : undefined;
  });
  return found ?? [];
}

/** One boundary for all the folders. */
export function unitOf(folders: readonly string[], { names, comment }: Kind, name: Namer): Unit | undefined {
  if (folders.length === 0) return undefined;
  const spellings = new Set(folders.map(nameOf));
  return { name: name(spellings.size === 1 ? nameOf(folders[0]!) : names[0]!), dir: oneOrAll(folders), comment };
}

/** One instance for each folder inside these, or one boundary where they have no folders. */
export function instancesOf(
  project: Survey,
  folders: readonly string[],
  { capture, ...of }: Kind & { readonly capture: string },
  name: Namer,
): Unit | undefined {
  if (folders.every((folder) => project.foldersIn(folder).length === 0)) return unitOf(folders, of, name);
  return {
    name: name(capture),
    dir: oneOrAll(folders.map((folder) => childOf(folder, `<${capture}>`))),
    comment: `${of.comment} One ${capture} may not import another.`,
  };
}
