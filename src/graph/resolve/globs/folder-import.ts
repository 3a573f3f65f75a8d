// `require.context` and templates: the files of one folder that a request could name.
import { escapeRegExp } from '../../../base/glob.js';
import { childOf, isDeclarationFile, isInside, withoutExtension } from '../../../base/paths.js';
import type { Tree } from '../../files/tree.js';
import type { ContextGlob, Pattern } from '../../parse/facts.js';

/** No sound regular expression needs this long for one folder. */
const MATCH_MS = 1000;

export function contextFiles(tree: Tree, folder: string, glob: ContextGlob): string[] {
  const [request, include, exclude] = [glob.request, glob.include, glob.exclude].map(compile);
  const names = filterInTime(namesBelow(tree, folder, glob.recursive ? Infinity : 1), (name) => {
    const whole = `/${childOf(folder, name)}`;
    const isNamed = !request || request.test(`./${name}`) || request.test(`./${withoutExtension(name)}`);
    return isNamed && (include?.test(whole) ?? true) && !exclude?.test(whole);
  });
  return realPaths(tree, folder, names);
}

/**
 * `pieces` start at the folder. A hole that starts a name may stand for further folders, but not where the importer
 * itself lies in the folder: `../${name}` would then import half the project.
 */
export function templateFiles(tree: Tree, folder: string, pieces: readonly string[], importer: string): string[] {
  const mayDescend = !isInside(importer, folder);
  const parts = pieces.map((piece, index) => {
    if (index === pieces.length - 1) return escapeRegExp(piece.replace(/\?.*$/s, ''));
    const startsName = piece.endsWith('/') || (index === 0 && piece === '');
    return escapeRegExp(piece) + (mayDescend && startsName ? '.*' : '[^/]*');
  });
  const request = new RegExp(`^${parts.join('')}$`, 's');
  // One level more than the template spells, for the index of a folder.
  const depth = mayDescend ? Infinity : pieces.join('').split('/').length + 1;
  const fits = (name: string): boolean => requestsFor(name).some((text) => request.test(text));
  return realPaths(tree, folder, filterInTime(namesBelow(tree, folder, depth), fits));
}

/** The ways to write a file's path in an import. */
function requestsFor(name: string): string[] {
  const stem = withoutExtension(name).replace(/\.json$/, '');
  const compiled = name.replace(/\.([cm]?)tsx?$/, '.$1js');
  return [name, compiled, stem, stem.replace(/\/index$/, '')];
}

function compile(pattern: Pattern | undefined): RegExp | undefined {
  try {
    return pattern && new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  } catch {
    // What it would leave out is unknown, so nothing is left out.
    return undefined;
  }
}

/** Only a script's timeout can stop a regular expression that backtracks without end. Then every name counts. */
function filterInTime(names: string[], test: (name: string) => boolean): string[] {
  if (names.length === 0) return names;
  const { runInNewContext } = process.getBuiltinModule('node:vm');
  try {
    return runInNewContext('filter()', { filter: () => names.filter(test) }, { timeout: MATCH_MS }) as string[];
  } catch {
    return names;
  }
}

/** Paths from the folder. Hidden entries, packages, declarations and links to folders are left out. */
function namesBelow(tree: Tree, folder: string, depth: number): string[] {
  const real = depth > 0 && !/(?:^|\/)node_modules(?:\/|$)/.test(folder) ? tree.find(folder) : undefined;
  if (real?.kind !== 'd') return [];
  return [...tree.list(real.path)].flatMap(([name, kind]) => {
    if (name.startsWith('.') || isDeclarationFile(name)) return [];
    if (kind !== 'd') return [name];
    return namesBelow(tree, childOf(real.path, name), depth - 1).map((inner) => `${name}/${inner}`);
  });
}

function realPaths(tree: Tree, folder: string, names: readonly string[]): string[] {
  const entries = names.map((name) => tree.find(childOf(folder, name)));
  return entries.flatMap((entry) => (entry?.kind === 'f' ? entry.path : [])).toSorted();
}
