import { groupBy, memoize } from '../../base/collections.js';
import { matchAny } from '../../base/glob.js';
import { below, childOf, folderOf, isInside } from '../../base/paths.js';
import { localImports } from '../../graph/algorithms/public.js';
import type { Graph, Import } from '../../graph/types.js';

/** These may import anything, so they say nothing about the architecture. */
const USUAL_TESTS = ['**/*.{test,spec}.*', '**/{test,tests,__tests__}/**'];
const OTHER_TESTS = [
  '**/*.{stories,story,cy,e2e,bench,test-d}.*',
  '**/*[.-]{e2e,slow,int}-spec.*',
  '**/{setupTests,test-setup,jest.setup,vitest.setup}.*',
  ...['__mocks__', '__fixtures__', '__stories__', '__testfixtures__', 'e2e', 'cypress'].map((name) => `**/${name}/**`),
];
/** Folders of these names are part of the product if the product imports them. */
const PERHAPS_TESTS = ['spec', 'fixtures', 'stories', 'test-ui', 'test-utils'].map((name) => `**/${name}/**`);
const TOOLING_FOLDER =
  /^(?:\..*|scripts?|tools?|tooling|docs?|examples?|demos?|bench(?:marks?)?|coverage|public|dist)$/;
const TOOLING_FILE = /(?:^|\/)(?:\.[^/]*|[^/]*[.-]conf(?:ig)?(?:\.\w+)?\.[cm]?[jt]s|[gG](?:ulp|runt)file\.\w+)$/;

/** The product's own code: the graph without tests and tooling. */
export interface Survey {
  readonly files: readonly string[];
  readonly imports: readonly Import[];
  /** The globs for tests that this project needs. */
  readonly testGlobs: readonly string[];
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

export function survey(graph: Graph, workspace: ReadonlyMap<string, string>): Survey {
  const all = graph.files.map(({ path }) => path);
  const homes = new Set(['', ...workspace.values()]);
  const homeOf = (file: string): string => (homes.has(folderOf(file)) ? folderOf(file) : homeOf(folderOf(file)));
  const isSource = (file: string): boolean => {
    const [first = '', ...rest] = below(homeOf(file), file).split('/');
    return rest.length === 0 ? !TOOLING_FILE.test(first) : !TOOLING_FOLDER.test(first);
  };
  const mayBeTest = matchAny([...USUAL_TESTS, ...OTHER_TESTS, ...PERHAPS_TESTS]);
  const surelyProduct = graph.files.filter(({ path }) => isSource(path) && !mayBeTest(path));
  const used = new Set(localImports(surelyProduct).map(({ to }) => to!));
  const unusual = all.filter((file) => !matchUsual(file));
  const otherGlobs = [...OTHER_TESTS, ...PERHAPS_TESTS.filter((glob) => ![...used].some(matchAny([glob])))];
  const testGlobs = [...USUAL_TESTS, ...otherGlobs.filter((glob) => unusual.some(matchAny([glob])))];
  const isTest = matchAny(testGlobs);
  // So are `tools/` and `site.config.ts`.
  const usedTops = new Set([...used].map((file) => file.split('/')[0]));
  const isUsed = (file: string): boolean =>
    used.has(file) || (homes.size === 1 && !file.startsWith('.') && usedTops.has(file.split('/')[0]));
  const product = all.filter((file) => !isTest(file) && (isSource(file) || isUsed(file)));
  const files = product.length > 0 ? product : all;
  const isProduct = new Set(files);

  const byFolder = groupBy(files, folderOf);
  const foldersIn = memoize((folder: string) => {
    const inner = [...byFolder.keys()].filter((other) => other !== folder && isInside(other, folder));
    return [...new Set(inner.map((other) => below(folder, other).split('/')[0]!))].toSorted();
  });
  const filesIn = (folder: string): readonly string[] => byFolder.get(folder) ?? [];

  const fewFiles = Math.max(3, files.length / 50);
  let sourceRoot = foldersIn('').includes('src') ? 'src' : '';
  while (foldersIn(sourceRoot).length === 1 && (sourceRoot === '' || filesIn(sourceRoot).length <= fewFiles)) {
    const only = childOf(sourceRoot, foldersIn(sourceRoot)[0]!);
    if (foldersIn(only).length === 0 || holdsFeaturesByName(only)) break;
    sourceRoot = only;
  }

  return {
    files,
    imports: localImports(graph.files.filter(({ path }) => isProduct.has(path))).filter(({ to }) => isProduct.has(to!)),
    testGlobs,
    tooling: all.filter((file) => !isProduct.has(file) && !isTest(file)),
    toolingGlob(file) {
      const home = homeOf(file);
      const [first = '', ...rest] = below(home, file).split('/');
      const isConfig =
        rest.length === 0 && first.includes('.config.') && !filesIn(home).some((other) => other.includes('.config.'));
      return childOf(
        home && childOf(folderOf(home), '*'),
        rest.length > 0 ? `${first}/**` : isConfig ? '*.config.*' : first,
      );
    },
    packages: new Map(
      [...workspace].filter(
        ([, folder]) => folder !== '' && (filesIn(folder).length > 0 || foldersIn(folder).length > 0),
      ),
    ),
    sourceRoot,
    foldersIn,
    filesIn,
  };
}

const matchUsual = matchAny(USUAL_TESTS);

export function holdsFeaturesByName(folder: string): boolean {
  return /(?:^|\/)(?:features|modules|domains|plugins|extensions|slices|contrib|packages|apps)$/.test(folder);
}
