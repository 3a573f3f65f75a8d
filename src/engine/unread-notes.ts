// Notes on what a reader of a green report could take for checked, though it was not read.
import { groupBy } from '../base/collections.js';
import { isConfigName } from '../base/config-names.js';
import { folderOf, isInside, isSourceFile, nameOf } from '../base/paths.js';
import { isUnreadableSource } from '../base/unread.js';
import { count, shortList } from '../base/words.js';
import { BY_INCLUDE, type Cause, boundariesAround, causeFor, emptiedBy, leftOut } from '../boundaries/left-out.js';
import type { Project } from '../boundaries/project.js';

const MOST_NAMED = 5;
/** A check reads these for settings, so naming one is no mistake. */
const SETTINGS_FILE = /(?:\.jsonc?|\.ya?ml|\.gitignore|\.arch-checkrc)$/;

export function unreadNotes(projects: readonly Project[]): string[] {
  return [...configsBelow(projects), ...projects.flatMap(unreadableSources), ...boundariesOutsideInclude(projects[0]!)];
}

function configsBelow(projects: readonly Project[]): string[] {
  const read = new Set(projects.flatMap(({ config }) => config.folder));
  const configs = projects[0]!.graph.unread.filter(
    (path) => (path.endsWith('/package.json') || isConfigName(nameOf(path))) && !read.has(folderOf(path)),
  );
  if (configs.length === 0) return [];
  const subject =
    configs.length === 1
      ? `The config ${configs[0]} is not read, so its rules are not checked. Check it`
      : `The configs ${configs.join(', ')} are not read, so their rules are not checked. Check each`;
  return [
    `${subject} too with "subconfigs": [${JSON.stringify(folderOf(configs[0]!))}], or alone with --config, or add it to "ignore".`,
  ];
}

function unreadableSources(project: Project): string[] {
  const files = project.graph.unread.filter(
    (path) => isUnreadableSource(path) && boundariesAround(project, path).length > 0,
  );
  if (files.length === 0) return [];
  return [
    `Imports in .gts, .gjs and .mdx files are not checked. Boundaries hold ${count(files.length, 'such file')}: ` +
      `${shortList(files, MOST_NAMED)}. Add them to "ignore" to accept that.`,
  ];
}

/** `config` reports a boundary with no file, unless it is imported. Its own imports still go unchecked. */
function boundariesOutsideInclude(project: Project): string[] {
  const { config, graph, architecture, crossings } = project;
  if (config.graph.include.length === 0 || graph.unread.length === 0) return [];
  const placements = new Set(graph.files.map(({ path }) => architecture.locate(path).placement));
  const held = new Set([...placements].flatMap((placement) => placement?.chain.map(({ boundary }) => boundary) ?? []));
  return config.boundaries.flatMap((boundary) => {
    const emptied = held.has(boundary) ? undefined : emptiedBy(project, boundary);
    if (emptied?.cause !== BY_INCLUDE) return [];
    const isImported = crossings('config').some(({ to }) => boundariesAround(project, to.path).includes(boundary));
    return isImported
      ? `The imports of the boundary "${boundary.name}" are not checked: ${BY_INCLUDE.text} all its files, such as ${emptied.path}.`
      : [];
  });
}

/** One note for each reason why paths from the command line were not read. */
export function namedButUnread(
  project: Project,
  named: readonly string[],
  isFolder: (path: string) => boolean,
): string[] {
  const causeOf = causeFor(project.config);
  function reasonFor(path: string): string | undefined {
    if (path.split('/').includes('node_modules')) return 'node_modules is never read.';
    if (!isFolder(path)) {
      if (isSourceFile(path)) return sentenceOf(causeOf(path));
      return SETTINGS_FILE.test(path) ? undefined : 'not a kind of file whose imports are read.';
    }
    if (project.graph.files.some((file) => isInside(file.path, path))) return undefined;
    const entry = leftOut(project).find(
      (other) => isInside(other, path) || (other.endsWith('/') && path.startsWith(other)),
    );
    return entry === undefined ? 'no source file is there.' : sentenceOf(causeOf(entry));
  }
  const unread = [...new Set(named)].filter((path) => !project.fileAt(path));
  return [...groupBy(unread, reasonFor)].flatMap(([reason, paths]) =>
    reason === undefined ? [] : `${paths.join(', ')} ${paths.length === 1 ? 'was' : 'were'} not checked: ${reason}`,
  );
}

function sentenceOf({ text, remedy }: Cause): string {
  return `${text} what is there. ${remedy}`;
}
