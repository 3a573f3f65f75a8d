// Which files a tsconfig takes in, from its settings and their paths alone.
import path from 'node:path';
import { escapeRegExp } from '../../../base/glob.js';
import { folderOf, isDeclarationFile, isSourceFile, nameOf } from '../../../base/paths.js';
import type { Tsconfig } from './tsconfig.js';

/** Its questions take absolute paths, because a config above the root includes files through the root's own name. */
export interface Coverage {
  /** `files` or `include` names the file. */
  lists(file: string): boolean;
  /** The length of the deepest folder around the file that holds an entry point, or 0. Imports likely lead from there to it. */
  nearness(file: string): number;
}

/** Such a file is compiled, but the application does not start from it. */
const SIDE_FILE = /(?:^|[.-])(?:config|test|spec|setup)[.-]/;

export function coverageOf(config: Tsconfig, absolute: (file: string) => string): Coverage {
  const listed = new Set(config.files?.map(absolute));
  const patterns = (config.include ?? (config.files ? [] : [folderOf(config.file)])).map(absolute);
  const wanted = patterns.map((pattern) => patternRegExp(pattern, !isShallow(pattern)));
  const unwanted = config.exclude.map((pattern) => patternRegExp(absolute(pattern), true));
  const isExcluded = (file: string): boolean => unwanted.some((glob) => glob.test(file));
  const entryFolders = [...listed, ...patterns.filter((pattern) => isShallow(pattern) || isSourceFile(pattern))]
    .filter((entry) => !entry.includes('**') && !isDeclarationFile(entry) && !SIDE_FILE.test(nameOf(entry)))
    .map((entry) => patternRegExp(path.posix.dirname(entry), true));
  return {
    lists: (file) => listed.has(file) || (wanted.some((glob) => glob.test(file)) && !isExcluded(file)),
    nearness: (file) =>
      isExcluded(file) ? 0 : Math.max(0, ...entryFolders.map((folder) => folder.exec(file)?.[0].length ?? 0)),
  };
}

/** In `include`, a last part with a wildcard names files, and not the folders beside them. */
function isShallow(pattern: string): boolean {
  return /[*?]/.test(nameOf(pattern));
}

/** The wildcards of `include` and `exclude` are only `*`, `?` and `**`. */
function patternRegExp(pattern: string, withAllBelow: boolean): RegExp {
  const source = escapeRegExp(pattern.replace(/\/$/, ''))
    .replace(/\\\/\\\*\\\*/g, '(?:/[^/]+)*')
    .replace(/\\\*/g, '[^/]*')
    .replace(/\\\?/g, '[^/]');
  return new RegExp(`^${source}${withAllBelow ? '(?:/|$)' : '$'}`);
}
