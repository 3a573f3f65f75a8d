// What the words on the command line of `explain` and `why` stand for.
import { firstOf } from '../../base/collections.js';
import { ArchCheckError } from '../../base/errors.js';
import { isInside, isSourceFile, nameOf, withoutExtension } from '../../base/paths.js';
import { nearMiss } from '../../base/words.js';
import type { Placement } from '../../boundaries/assign.js';
import { packageRegExp } from '../../boundaries/values.js';
import { isIndexFile } from '../../checks/index-files.js';
import type { Analysis } from '../../engine/analysis.js';
import { type ConfiguredRoot, typedPath } from '../../engine/open.js';
import { createManifests, declaredDependency } from '../../graph/resolve/packages/manifests.js';
import { asBuiltin, isRelative } from '../../graph/resolve/specifier.js';
import type { Resolution } from '../../graph/types.js';
import type { End } from './why.js';

export interface NamedFile {
  readonly path: string;
  readonly exists: boolean;
  /** How the word was understood, where it names no file that exists. */
  readonly notes: string[];
  /** A file that exists, and whose path is nearly the same. */
  readonly guess?: string;
}

export interface Subjects {
  /** A file, which need not exist yet. A folder stands for its index file, or else for another of its files. */
  file(word: string): NamedFile;
  /** A file, a boundary, a specifier or a package. */
  target(word: string, importer: string): { resolution: Resolution; notes: string[] };
  end(word: string, side: 'from' | 'to'): End;
}

export function createSubjects(opened: ConfiguredRoot, { project, tree, resolver }: Analysis): Subjects {
  const { graph, architecture, config } = project;
  const paths = graph.files.map(({ path }) => path);
  const imported = new Set(
    graph.files.flatMap(({ imports }) => imports.flatMap(({ resolution }) => resolution.packagePath ?? [])),
  );

  /** From the working folder, or from the root as findings print it. */
  const existing = (word: string): ReturnType<typeof tree.find> =>
    firstOf([opened, { ...opened, cwd: opened.root }], (base) => {
      const path = typedPath(base, word);
      return path === undefined ? undefined : tree.find(path);
    });

  const isCalled = ({ boundary, instance }: Placement, word: string): boolean =>
    [boundary.name, boundary.alias, instance.label].includes(word);
  const inBoundary = (word: string, path: string): boolean =>
    architecture.locate(path).placement?.chain.some((level) => isCalled(level, word)) ?? false;

  function isPackage(word: string): boolean {
    const pattern = packageRegExp(word);
    if (asBuiltin(word) || [...imported].some((name) => pattern.test(name))) return true;
    return declaredDependency(createManifests(tree).packagesAround(''), word) !== undefined;
  }

  function guessFor(word: string): string | undefined {
    const stem = withoutExtension(word).toLowerCase();
    const sameName = paths.filter((path) => nameOf(path) === word || withoutExtension(path).toLowerCase() === stem);
    return sameName[0] ?? nearMiss(word, [...config.boundaries.map(({ name }) => name), ...paths, ...imported]);
  }

  function unknown(word: string, kinds: string): ArchCheckError {
    const guess = guessFor(word);
    return new ArchCheckError(
      'usage',
      `"${word}" is no ${kinds} of this project. ${guess ? `Did you mean "${guess}"?` : `Paths start at the working folder, and lie under ${opened.root}.`}`,
    );
  }

  function file(word: string): NamedFile {
    const entry = existing(word);
    if (entry?.kind === 'f') return { path: entry.path, exists: true, notes: [] };
    if (entry) {
      const path = standIn(paths.filter((one) => isInside(one, entry.path)));
      if (path === undefined)
        throw new ArchCheckError(
          'usage',
          `${word} is a folder with no source file that is read. Name a file in it, which need not exist.`,
        );
      return { path, exists: true, notes: [`${path} stands for the folder ${entry.path || '.'}.`] };
    }
    const path = typedPath(opened, word);
    if (path === undefined || !isSourceFile(path)) throw unknown(word, 'file');
    const guess = guessFor(path);
    return {
      path,
      exists: false,
      guess,
      notes: [`There is no file ${path} yet.${guess ? ` Did you mean "${guess}"?` : ''}`],
    };
  }

  function target(word: string, importer: string): { resolution: Resolution; notes: string[] } {
    const from = resolver().forFile(importer);
    const asSpecifier = from.resolve(word, 'import');
    const isPlanned =
      isSourceFile(word) && asSpecifier.origin !== 'local' && (isRelative(word) || existing(word.split('/')[0]!));
    if (existing(word) || isPlanned) {
      const { path, notes } = file(word);
      return { resolution: resolver().local(path), notes };
    }
    if (asSpecifier.origin === 'local') return { resolution: asSpecifier, notes: [] };
    const member = standIn(paths.filter((path) => inBoundary(word, path)));
    if (member !== undefined)
      return { resolution: resolver().local(member), notes: [`${member} stands for the boundary ${word}.`] };
    if (asSpecifier.origin === 'unresolved' || existing(word.split('/')[0]!))
      throw unknown(word, 'file, boundary or package');
    const guess = guessFor(word);
    return {
      resolution: asSpecifier,
      notes: isPackage(word) ? [] : [`"${word}" is taken as a package.${guess ? ` Did you mean "${guess}"?` : ''}`],
    };
  }

  function end(word: string, side: 'from' | 'to'): End {
    const entry = existing(word);
    const isBoundary =
      config.boundaries.some(({ name }) => name === word) || paths.some((path) => inBoundary(word, path));
    if (isBoundary) return { name: word, hasFile: (path) => inBoundary(word, path) };
    const folder = entry?.path ?? resolver().workspacePackages().get(word);
    if (folder !== undefined) return { name: entry ? folder || '.' : word, hasFile: (path) => isInside(path, folder) };
    if (side === 'from' || !isPackage(word))
      throw unknown(word, side === 'from' ? 'file, folder or boundary' : 'file, folder, boundary or package');
    const pattern = packageRegExp(word);
    return { name: word, hasFile: () => false, hasPackage: (name) => pattern.test(name) };
  }

  return { file, target, end };
}

/** Of the files nearest to the top, an index if there is one. */
function standIn(paths: readonly string[]): string | undefined {
  const depthOf = (path: string): number => path.split('/').length * 2 - Number(isIndexFile(path));
  return paths.toSorted((a, b) => depthOf(a) - depthOf(b))[0];
}
