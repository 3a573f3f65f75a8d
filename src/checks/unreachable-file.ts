import { groupBy } from '../base/collections.js';
import { isConfigName } from '../base/config-names.js';
import { ConfigError } from '../base/errors.js';
import { below, childOf, isDeclarationFile, isOutsideRoot, nameOf, withoutExtension } from '../base/paths.js';
import { type ListedEntries, listedEntries } from '../boundaries/listed-entries.js';
import type { Project } from '../boundaries/project.js';
import { flag, optional, texts } from '../config/shapes.js';
import { connectedFiles, reachedFrom } from '../graph/algorithms/reached.js';
import type { Check, Draft } from './check.js';
import { isForDevelopment } from './development-files.js';

const ID = 'unreachable-file';
const HELP = 'Delete the file, or list it in the option "entries".';
const NAME_AN_ENTRY = 'Name one in the option "entries", or as "main", "exports" or "bin" in package.json.';

export const unreachableFile: Check<'unreachable-file'> = {
  id: ID,
  level: 'off',
  summary: 'A source file that no entry reaches.',
  help: HELP,
  options: {
    entries: optional(texts, 'Globs for further entries.'),
    isolated: optional(flag, 'Report only files with no import in or out.'),
  },
  *run(project) {
    const { graph, layout, fileAt, setting } = project;
    const listed = listedEntries(project);
    const { files, alsoUsed = [] } = layout.entries();
    const starts = [...listed.files, ...files.filter((file) => !isSupport(project, file))];
    const judged = project.files(ID).map(({ path }) => path);
    const wantsIsolated = (path: string): boolean => setting(ID, path).options.isolated === true;
    if (starts.length === 0 && !judged.every(wantsIsolated)) throw noEntry(project, listed);
    for (const { glob, key } of listed.idle)
      yield { key, message: `the entry "${glob}" matches no file`, help: 'Correct the glob, or remove it.' };

    const support = graph.files.map(({ path }) => path).filter((path) => isSupport(project, path));
    const reached = withTwins(project, reachedFrom([...starts, ...alsoUsed, ...support], fileAt));
    const unreached = judged.filter((path) => !reached.has(path));
    const isolated = unreached.filter(wantsIsolated);
    const connected = isolated.length > 0 ? connectedFiles(graph.files) : new Set();
    const dead = unreached.filter((path) => !wantsIsolated(path) || !connected.has(path));
    if (dead.length === 0) return;

    const started = new Set([...reachedFrom(starts, fileAt)].map((path) => packageOf(project, path)));
    for (const [folder, paths] of groupBy(dead, (path) => packageOf(project, path))) {
      const unparsed = graph.problems.find(({ file }) => reached.has(file) && packageOf(project, file) === folder);
      if (unparsed) yield* heldBack(project, unparsed.file);
      else if (started.has(folder) || paths.every(wantsIsolated)) yield* paths.map(deadFile);
      else yield* withoutEntry(project, folder, paths);
    }
  },
};

function packageOf({ layout }: Project, path: string): string {
  const folder = layout.packageFolderOf(path) ?? '';
  return isOutsideRoot(folder) ? '' : folder;
}

/** These are entries, but a project that has only these has not said where it starts. */
function isSupport(project: Project, path: string): boolean {
  if (isDeclarationFile(path) || path === project.config.file || isConfigName(nameOf(path))) return true;
  return isForDevelopment(below(packageOf(project, path), path));
}

/** Where `a.js` lies beside `a.ts`, an import leads us to the latter, and many bundlers to the former. */
function withTwins({ graph, fileAt }: Project, reached: Set<string>): Set<string> {
  const hasReachedTwin = (path: string): boolean =>
    /\.jsx?$/.test(path) && ['.ts', '.tsx'].some((ending) => reached.has(withoutExtension(path) + ending));
  const twins = graph.files.map(({ path }) => path).filter((path) => !reached.has(path) && hasReachedTwin(path));
  return twins.length === 0 ? reached : reachedFrom([...reached, ...twins], fileAt);
}

function deadFile(file: string): Draft {
  return { file, line: 1, message: 'no entry reaches this file', help: HELP };
}

function noEntry({ config }: Project, { idle }: ListedEntries): ConfigError {
  const unmatched = idle.length > 0 ? ` Nothing matches ${idle.map(({ glob }) => `"${glob}"`).join(', ')}.` : '';
  const message = `no entry was found, so every file would be reported.${unmatched} ${NAME_AN_ENTRY}`;
  const override = config.checks[ID] ? -1 : config.overrides.findIndex(({ checks }) => checks[ID]);
  const key = [...(override < 0 ? [] : ['overrides', override]), 'checks', ID];
  return new ConfigError([{ ...config.place(key), message }]);
}

/** A file that cannot be parsed may import any other. The check `unparsed` says so, unless it is off. */
function heldBack({ setting }: Project, file: string): Draft[] {
  if (setting('unparsed', file).level !== 'off') return [];
  const message = 'this file cannot be parsed, so the unreachable files of its package are not known';
  return [{ file, line: 1, message, help: 'Repair the file, or add it to "ignore".' }];
}

/** A package that has no entry and that nothing imports gets one finding, not one a file. */
function withoutEntry({ layout, setting }: Project, folder: string, paths: readonly string[]): Draft[] {
  const file = childOf(folder, 'package.json');
  const isPackage = layout.packageFolderOf(paths[0]!) === folder && !layout.entries().workspaceRoots?.includes(folder);
  if (!isPackage || paths.length === 1 || setting(ID, file).level === 'off') return paths.map(deadFile);
  return [{ file, line: 1, message: 'this package has no entry, and no entry reaches it', help: NAME_AN_ENTRY }];
}
