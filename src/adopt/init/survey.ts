import { groupBy, memoize } from '../../base/collections.js';
import { isToolingFile } from '../../base/file-kinds.js';
import { matchAny, matchAnyList } from '../../base/glob.js';
import { below, childOf, folderOf, isInside, nameOf } from '../../base/paths.js';
import { localImports } from '../../graph/algorithms/public.js';
import type { Graph, Import, SourceFile } from '../../graph/types.js';
import { foldersNamedTest, testListsOf } from './named-test.js';

/** These may import anything, so they say nothing about the architecture. */
const USUAL_TESTS = ['**/*.{test,spec}.*', '**/{test,tests,__tests__}/**'];
const OTHER_TESTS = [
  '**/*.{stories,story,cy,e2e,bench,test-d}.*',
  '**/*[.-]{e2e,slow,int}-spec.*',
  '**/{setupTests,test-setup,jest.setup,vitest.setup}.*',
  ...['__mocks__', '__fixtures__', '__stories__', '__testfixtures__', 'e2e', 'cypress'].map((name) => `**/${name}/**`),
];
/** Folders of these names are part of the product if the product imports them. */
const PERHAPS_TESTS = [
  'spec',
  'fixtures',
  'stories',
  'test-ui',
  'test-utils',
  '__test__',
  '__test-utils__',
  'testing',
].map((name) => `**/${name}/**`);
const TOOLING_FOLDER =
  /^(?:\..*|scripts?|tools?|tooling|docs?|examples?|demos?|bench(?:marks?)?|coverage|public|dist|jest|vite|webpack|turbo|internals|storybook|playwright|experiments|playgrounds?|(?:vite|webpack|rollup|babel|eslint)-(?:plugins|loaders|rules))$/;
const TOOLING_FILE =
  /(?:^|\/)(?:\.[^/]*|[^/]*[.-]conf(?:ig)?(?:\.\w+)?\.[cm]?[jt]s|[gG](?:ulp|runt)file\.\w+|(?:mock|fake|stub|dev|test)[.-]?[sS]erver\.\w+)$/;

/** The product's own code: the graph without tests and tooling. */
export interface Survey {
  readonly files: readonly string[];
  readonly imports: readonly Import[];
  /** The imports of files that are not read: JSON, styles, images and generated code. */
  readonly dataImports: readonly Import[];
  /** The folder that the survey is limited to. */
  readonly home: string;
  /** The files that start with a directive, such as `use client`. */
  filesWith(directive: string): readonly string[];
  importsPackage(name: string): boolean;
  /** The globs for tests that this project needs. */
  readonly testGlobs: readonly string[];
  /** For each folder of the product that is named `test`, the globs for the tests in it. */
  readonly innerTestGlobs: readonly (readonly string[])[];
  /** Scripts and the configs of tools, and for each a glob that also covers its like in other packages. */
  readonly tooling: readonly string[];
  toolingGlob(file: string): string;
  /** The workspace packages that have such code: folder by name. */
  readonly packages: ReadonlyMap<string, string>;
  /** The folder below which the code branches out, such as `src`. */
  readonly sourceRoot: string;
  /** The folders directly in a folder, by name. */
  foldersIn(folder: string): readonly string[];
  filesIn(folder: string): readonly string[];
}

/** With `home`, only that folder is looked at, as one app. Paths still start at the root. */
export function survey(graph: Graph, workspace: ReadonlyMap<string, string>, home = ''): Survey {
  const sources = graph.files.filter(({ path }) => isInside(path, home));
  const all = sources.map(({ path }) => path);
  const homes = new Set(home === '' ? ['', ...workspace.values()] : [home]);
  const homeOf = (file: string): string => (homes.has(folderOf(file)) ? folderOf(file) : homeOf(folderOf(file)));
  const apart = besideSources(sources);
  const isSource = (file: string): boolean => {
    const [first = '', ...rest] = below(homeOf(file), file).split('/');
    return rest.length === 0
      ? !TOOLING_FILE.test(first) && !isToolingFile(first) && !apart.has(file)
      : !TOOLING_FOLDER.test(first);
  };
  const usedByProduct = (namedTest: readonly string[]): string[] => {
    const mayBeTest = matchAnyList(testListsOf([...USUAL_TESTS, ...OTHER_TESTS, ...PERHAPS_TESTS], namedTest));
    return localImports(sources.filter(({ path }) => isSource(path) && !mayBeTest(path))).map(({ to }) => to!);
  };
  const namedTest = foldersNamedTest(all, usedByProduct([]));
  const used = new Set(usedByProduct(namedTest));
  const isUsualTest = matchAnyList(testListsOf(USUAL_TESTS, namedTest));
  const unusual = all.filter((file) => !isUsualTest(file));
  const otherGlobs = [...OTHER_TESTS, ...PERHAPS_TESTS.filter((glob) => ![...used].some(matchAny([glob])))];
  const needed = [...USUAL_TESTS, ...otherGlobs.filter((glob) => unusual.some(matchAny([glob])))];
  const [testGlobs = [], ...innerTestGlobs] = testListsOf(needed, namedTest);
  const isTest = matchAnyList([testGlobs, ...innerTestGlobs]);
  const topOf = (file: string): string => below(home, file).split('/')[0]!;
  // So are `tools/` and `site.config.ts`.
  const usedTops = new Set([...used].filter((file) => isInside(file, home)).map(topOf));
  const isUsed = (file: string): boolean =>
    used.has(file) || (homes.size === 1 && !topOf(file).startsWith('.') && usedTops.has(topOf(file)));
  const product = all.filter((file) => !isTest(file) && (isSource(file) || isUsed(file)));
  const files = product.length > 0 ? product : all;
  const [isProduct, isRead] = [new Set(files), new Set(all)];

  const { foldersIn, filesIn } = treeOf(files);
  const local = localImports(sources.filter(({ path }) => isProduct.has(path)));

  const fewFiles = Math.max(3, files.length / 50);
  let sourceRoot = foldersIn(home).includes('src') ? childOf(home, 'src') : home;
  while (foldersIn(sourceRoot).length === 1 && (sourceRoot === home || filesIn(sourceRoot).length <= fewFiles)) {
    const only = childOf(sourceRoot, foldersIn(sourceRoot)[0]!);
    if (foldersIn(only).length === 0 || holdsFeaturesByName(only)) break;
    sourceRoot = only;
  }

  return {
    files,
    home,
    filesWith: (directive) =>
      sources
        .filter(({ path, directives }) => isProduct.has(path) && directives?.includes(directive))
        .map(({ path }) => path),
    importsPackage: (name) =>
      sources.some(
        ({ path, imports }) =>
          isProduct.has(path) && imports.some(({ specifier }) => `${specifier}/`.startsWith(`${name}/`)),
      ),
    imports: local.filter(({ to }) => isProduct.has(to!)),
    dataImports: local.filter(
      ({ to, resolution }) => !isRead.has(to!) && !resolution.ignored && isInside(to!, home) && !isTest(to!),
    ),
    testGlobs,
    innerTestGlobs,
    tooling: all.filter((file) => !isProduct.has(file) && !isTest(file)),
    toolingGlob(file) {
      const owner = homeOf(file);
      const [first = '', ...rest] = below(owner, file).split('/');
      const isConfig =
        rest.length === 0 && first.includes('.config.') && !filesIn(owner).some((other) => other.includes('.config.'));
      return childOf(
        owner === home ? home : childOf(folderOf(owner), '*'),
        rest.length > 0 ? `${first}/**` : isConfig ? '*.config.*' : first,
      );
    },
    packages: new Map(
      [...workspace].filter(
        ([, folder]) => home === '' && folder !== '' && (filesIn(folder).length > 0 || foldersIn(folder).length > 0),
      ),
    ),
    sourceRoot,
    foldersIn,
    filesIn,
  };
}

/** A loose file beside `src` that imports nothing of it, such as `prebuild.js`, is a script. */
function besideSources(sources: readonly SourceFile[]): Set<string> {
  const withSrc = new Set(sources.flatMap(({ path }) => /^(?:.*?\/)??(?=src\/)/.exec(path)?.[0].slice(0, -1) ?? []));
  const isApart = ({ path, imports }: SourceFile): boolean =>
    withSrc.has(folderOf(path)) &&
    !/^(?:index|main|app|server|middleware)\./i.test(nameOf(path)) &&
    !imports.some(({ origin, to }) => origin === 'local' && isInside(to!, childOf(folderOf(path), 'src')));
  return new Set(sources.filter(isApart).map(({ path }) => path));
}

function treeOf(files: readonly string[]): Pick<Survey, 'foldersIn' | 'filesIn'> {
  const byFolder = groupBy(files, folderOf);
  const foldersIn = memoize((folder: string) => {
    const inner = [...byFolder.keys()].filter((other) => other !== folder && isInside(other, folder));
    return [...new Set(inner.map((other) => below(folder, other).split('/')[0]!))].toSorted();
  });
  return { foldersIn, filesIn: (folder) => byFolder.get(folder) ?? [] };
}

/** The same, with the imported data files among its files. */
export function withData(project: Survey): Survey {
  const files = [...new Set([...project.files, ...project.dataImports.map(({ to }) => to!)])].toSorted();
  return { ...project, ...treeOf(files), files, imports: [...project.imports, ...project.dataImports] };
}

export function holdsFeaturesByName(folder: string): boolean {
  return /(?:^|\/)(?:features|modules|domains|plugins|extensions|slices|contrib|packages|apps|bounded-contexts|integrations)$/.test(
    folder,
  );
}
