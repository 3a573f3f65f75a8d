// Which boundaries a project has, where no preset says.
import { groupBy } from '../../../base/collections.js';
import { below, childOf, folderOf, isInside, nameOf } from '../../../base/paths.js';
import type { Import } from '../../../graph/types.js';
import type { Namer, Unit } from '../proposal.js';
import { type Survey, holdsFeaturesByName } from '../survey.js';

/** With more packages than this, a line for each is no longer a config that anyone reads. */
const MAX_NAMED_PACKAGES = 30;

export function proposeUnits(project: Survey, name: Namer): Unit[] {
  const { sourceRoot, packages } = project;
  const packageFolders = [...packages.values()];
  const beside = (folder: string): string[] =>
    project
      .foldersIn(folder)
      .map((child) => childOf(folder, child))
      .filter((child) => !isInside(sourceRoot, child) && !packageFolders.some((home) => isInside(home, child)));
  const folders = [...beside(sourceRoot), ...(sourceRoot === '' ? [] : beside(''))];
  return [
    ...packageUnits(project, name),
    ...folders.flatMap((folder) =>
      holdsFeatures(project, folder)
        ? featureUnits(project, folder, name)
        : { name: name(nameOf(folder), folder), dir: folder },
    ),
    ...(packages.size > 0 && sourceRoot === '' ? [] : looseUnits(project, sourceRoot, name)),
  ];
}

function packageUnits(project: Survey, name: Namer): Unit[] {
  const { packages } = project;
  const named = (entries: Iterable<[string, string]>): Unit[] =>
    Array.from(entries, ([full, dir]) => ({ name: name(nameOf(full), full), dir }));
  if (packages.size <= MAX_NAMED_PACKAGES) return named(packages);
  return [...groupBy(packages, ([, folder]) => folderOf(folder))].flatMap(([parent, members]) =>
    members.length === 1 || parent === '' ? named(members) : featureUnits(project, parent, name, 'package'),
  );
}

/** The imports from one folder directly in `folder` to another. */
function betweenChildren({ imports }: Survey, folder: string): Import[] {
  const childOfFile = (file: string): string | undefined =>
    isInside(file, folder) && folderOf(file) !== folder ? below(folder, file).split('/')[0] : undefined;
  return imports.filter(
    ({ from, to }) => childOfFile(from) && childOfFile(to!) && childOfFile(from) !== childOfFile(to!),
  );
}

/** By its name, or because it holds several folders of the same make that hardly import one another. */
function holdsFeatures(project: Survey, folder: string): boolean {
  const children = project.foldersIn(folder).map((child) => childOf(folder, child));
  if (holdsFeaturesByName(folder)) return children.length >= 2;
  if (
    children.length < 3 ||
    project.filesIn(folder).length > 1 ||
    betweenChildren(project, folder).length > children.length / 3
  )
    return false;
  if (/^(?:components|ui|shared|common|lib|utils?|hooks|app|routes|types|core)$/.test(nameOf(folder))) return false;
  const parts = children.flatMap((child) => {
    const kinds = project.filesIn(child).map((file) => nameOf(file).replace(nameOf(child), ''));
    return [...new Set([...project.foldersIn(child), ...kinds])].filter((part) => !/^(?:index)?\.\w+$/.test(part));
  });
  return [...groupBy(parts, (part) => part).values()].some((same) => same.length >= children.length * 0.75);
}

/** One instance for each folder in `folder`. They are kept apart, unless using one another is plainly the custom. */
function featureUnits(project: Survey, folder: string, name: Namer, capture = singular(nameOf(folder))): Unit[] {
  const own = name(capture === 'package' ? nameOf(folder) : capture, folder);
  const crossing = betweenChildren(project, folder);
  const importers = new Set(crossing.map(({ from }) => below(folder, from).split('/')[0]));
  const isCustom = crossing.length >= 10 && importers.size > project.foldersIn(folder).length / 2;
  const comment = isCustom
    ? `Each folder in ${folder} is an instance. Most import others today; remove "allow" to keep them apart.`
    : `Each folder in ${folder} is an instance of its own, and may not import another.`;
  const features = { name: own, dir: childOf(folder, `<${capture}>`), ...(isCustom && { allow: [own] }), comment };
  return [
    features,
    ...(project.filesIn(folder).length > 0
      ? [{ name: name(`${nameOf(folder)}-root`), files: childOf(folder, '*') }]
      : []),
  ];
}

function singular(word: string): string {
  return /^[a-z][\w-]*$/i.test(word) ? word.replace(/ies$/, 'y').replace(/(?<!s)s$/, '') : 'feature';
}

/** Files directly in the source folder are entry points, or else are shared by the folders. The two belong apart. */
export function looseUnits(project: Survey, folder: string, name: Namer): Unit[] {
  const loose = project.filesIn(folder);
  const weight = (side: 'from' | 'to', file: string): number =>
    project.imports.filter((item) => item[side] === file && folderOf(side === 'from' ? item.to! : item.from) !== folder)
      .length;
  const shared = loose.filter((file) => weight('to', file) > weight('from', file));
  const everything = childOf(folder, '*');
  if (shared.length === 0 || shared.length === loose.length)
    return loose.length === 0
      ? []
      : [{ name: name(shared.length > 0 ? 'root-shared' : 'main', 'root'), files: everything }];
  const entries = loose.filter((file) => !shared.includes(file));
  const listsShared = shared.length <= entries.length;
  return [
    { name: name('main', 'root'), files: listsShared ? everything : entries },
    { name: name('root-shared'), files: listsShared ? shared : everything },
  ];
}
