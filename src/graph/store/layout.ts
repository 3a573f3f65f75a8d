// Works out the files of a project and its settings, taking over from an earlier scan all that still holds.
import { once } from '../../base/collections.js';
import { folderOf, foldersAround, nameOf } from '../../base/paths.js';
import { type Discovery, discover } from '../files/discover.js';
import { changedEntries } from '../files/listing-changes.js';
import type { Tree } from '../files/tree.js';
import { BASIC_NAME_USE, NameRecorder, type NameUse, stemOf } from '../resolve/name-use.js';
import { type Resolver, type Survey, createResolver } from '../resolve/resolver.js';
import type { GraphSettings } from '../types.js';
import type { Snapshot } from './snapshot.js';

export interface Layout {
  readonly discovery: Discovery;
  readonly survey: Survey;
  readonly names: NameRecorder;
  /** Made only if some import has to be resolved. */
  readonly resolver: () => Resolver;
  /**
   * The stems of the files and folders that have come or gone since the earlier scan. Its resolutions hold unless a
   * specifier has one of them. Undefined where none of its resolutions can be trusted.
   */
  readonly changedStems: ReadonlySet<string> | undefined;
}

/** `earlier` was made with the same settings. `isUntouched` tells the folders that need not be listed again. */
export function layOut(
  tree: Tree,
  settings: GraphSettings,
  earlier: Snapshot | undefined,
  isUntouched?: (folder: string) => boolean,
): Layout {
  const differences = earlier && tree.differences(earlier.observations, isUntouched);
  const entries =
    differences && (differences.length === 0 ? [] : changedEntries(tree, differences, earlier.observations));
  if (!earlier || !entries || entries.some(affectsAll(earlier.nameUse))) {
    tree.forgetQuestions();
    const layout = withResolver(tree, settings, discover(tree, settings), BASIC_NAME_USE);
    return { ...layout, survey: layout.resolver().survey(layout.discovery.files), changedStems: undefined };
  }
  if (entries.length === 0) {
    const layout = withResolver(tree, settings, earlier.discovery, earlier.nameUse);
    return { ...layout, survey: earlier.survey, changedStems: new Set() };
  }

  const touched = new Set(entries.flatMap((entry) => [entry, ...foldersAround(entry)]));
  const discovery = discover(tree, settings, { discovery: earlier.discovery, touched });
  const layout = withResolver(tree, settings, discovery, earlier.nameUse);
  // Where the settings had no fault, only those that govern the new files can have one.
  const wasSound = earlier.survey.problems.length + earlier.survey.missingSettings.length === 0;
  const survey = layout
    .resolver()
    .survey(wasSound ? discovery.files.filter((file) => touched.has(file)) : discovery.files);
  return { ...layout, survey, changedStems: new Set(entries.flatMap(stemsOf)) };
}

function withResolver(
  tree: Tree,
  settings: GraphSettings,
  discovery: Discovery,
  nameUse: NameUse,
): Pick<Layout, 'discovery' | 'names' | 'resolver'> {
  const names = new NameRecorder(nameUse);
  return { discovery, names, resolver: once(() => createResolver(tree, settings, discovery, names)) };
}

/** An index file also answers to the name of its folder. */
function stemsOf(entry: string): string[] {
  return stemOf(entry) === 'index' ? ['index', stemOf(folderOf(entry))] : [stemOf(entry)];
}

function affectsAll({ stems, patterns, folders }: NameUse): (entry: string) => boolean {
  const [usedStems, usedFolders] = [new Set(stems), new Set(folders)];
  const usedPatterns = patterns.map((source) => new RegExp(source));
  return (entry) =>
    stemsOf(entry).some((stem) => usedStems.has(stem)) ||
    usedFolders.has(folderOf(entry)) ||
    usedPatterns.some((pattern) => pattern.test(nameOf(entry)));
}
