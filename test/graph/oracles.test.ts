// Random projects, resolved by us and by the TypeScript compiler or oxc-resolver.
// Where an oracle finds no file we may still find one, so that no import goes unseen. Every other difference is named here.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { ResolverFactory } from 'oxc-resolver';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { buildGraph } from '../../src/index.js';
import { RUNS, importing, project } from '../helpers.js';

const oneOf = fc.constantFrom;
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
const cross = (heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail));
const empty = (names) => Object.fromEntries(names.map((name) => [name, '']));
const someOf = (names) => fc.tuple(...names.map(() => fc.boolean())).map((keep) => names.filter((_, at) => keep[at]));
/** An object with some of the keys, in any order. */
const table = (keys, valueOf) =>
  fc
    .shuffledSubarray(keys, { minLength: 1 })
    .chain((chosen) => fc.tuple(...chosen.map((key) => fc.tuple(fc.constant(key), valueOf(key)))))
    .map(Object.fromEntries);

/** An `exports` or `imports` map whose keys start with `lead`, and whose targets are the files of `mapped`. */
function entryMap(lead, ending, conditions) {
  const target = (key) =>
    oneOf(...cross(['./t1/', './t2/', './t3/'], [key.includes('*') ? `*${ending}` : `a${ending}`]));
  const branches = (inner) => table(conditions, () => inner);
  const entry = (key) =>
    fc.oneof(
      target(key),
      { arbitrary: branches(fc.oneof(target(key), target(key), branches(target(key)))), weight: 4 },
      fc.array(target(key), { minLength: 1, maxLength: 2 }),
      fc.constant(null),
    );
  return table([...(lead === './' ? ['.'] : []), ...cross([lead], ['a', 'p/*', 'p/*.x', 'p/a', 'p/q/*'])], entry);
}
const mapped = (folder, ending) =>
  cross(cross([`${folder}/`], ['t1/', 't2/', 't3/']), cross(['a', 'a.x', 'q/a'], [ending]));
const SUBPATHS = ['a', 'p/a', 'p/a.x', 'p/q/a'];

const WORKSPACE = { 'package.json': { workspaces: ['app', 'lib'] }, 'node_modules/lib': { link: '../lib' } };
const fromRoot = (root, file) =>
  file && path.relative(fs.realpathSync(root), fs.realpathSync(file)).replaceAll('\\', '/');
const importsOf = async (root) => (await buildGraph({ cwd: root, cache: false })).imports;

function parseConfig(root, name) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (error) => expect.fail(String(error.messageText)) };
  return ts.getParsedCommandLineOfConfigFile(path.join(root, name), {}, host);
}

/** Runs the comparison on random worlds, and counts the answers that it compared. */
async function compare(worlds, runs, comparison) {
  let compared = 0;
  const property = fc.asyncProperty(worlds, async (world) => void (compared += await comparison(world)));
  await fc.assert(property, RUNS(runs));
  return compared;
}

const MODES = [
  { module: 'esnext', moduleResolution: 'bundler' },
  { module: 'preserve' },
  { module: 'nodenext' },
  { module: 'node16', moduleResolution: 'node16' },
  { module: 'commonjs' },
  { module: 'esnext', moduleResolution: 'node10' },
];

async function againstCompiler(files, from, isDeliberate = (_theirs, _ours) => false) {
  const root = project(files);
  const { options } = parseConfig(root, 'app/tsconfig.json');
  const file = path.join(root, from);
  const format = ts.getImpliedNodeFormatForFile(file, undefined, ts.sys, options);
  const languageVersion = ts.ScriptTarget.Latest;
  const source = ts.createSourceFile(file, files[from], { languageVersion, impliedNodeFormat: format }, true);
  const ours = await importsOf(root);
  const answers = source.statements.flatMap(({ moduleSpecifier: literal }, at) => {
    const mode = ts.getModeForUsageLocation(source, literal, options);
    const { resolvedModule } = ts.resolveModuleName(literal.text, file, options, ts.sys, undefined, undefined, mode);
    const theirs = fromRoot(root, resolvedModule?.resolvedFileName);
    return theirs === undefined || isDeliberate(theirs, ours[at].to) ? [] : [{ theirs, ours: ours[at] }];
  });
  expect(answers.map(({ ours: { specifier, to } }) => `${specifier} -> ${to}`)).toEqual(
    answers.map(({ ours: { specifier }, theirs }) => `${specifier} -> ${theirs}`),
  );
  return answers.length;
}

test('paths, baseUrl, rootDirs and suffixes lead where the compiler says', async () => {
  const names = [
    'a.ts',
    'a.tsx',
    'a/index.ts',
    'a.ios.ts',
    'a.x.ts',
    'b.d.ts',
    'b.js',
    'b/index.tsx',
    'c.mts',
    'q/a.ts',
  ];
  const folders = ['app/src/', 'app/one/', 'app/two/'];
  const targetsOf = (key) =>
    fc.shuffledSubarray(cross(['./one/', './two/', '../two/', '${configDir}/src/'], [key.includes('*') ? '*' : 'a']), {
      minLength: 1,
    });
  const worlds = fc.record({
    present: someOf(cross(folders, names)),
    base: oneOf('app/base.json', 'app/conf/base.json'),
    inherited: fc.record({
      paths: maybe(table(['@/*', '@/*.x', '@/a', '@/q/*', '*'], targetsOf)),
      baseUrl: oneOf(undefined, '.', './one'),
    }),
    own: fc.record({
      baseUrl: oneOf(undefined, undefined, '.', 'two'),
      rootDirs: maybe(fc.shuffledSubarray(['src', 'one', 'two', 'one/q'])),
      moduleSuffixes: oneOf(undefined, ['.ios', ''], ['', '.ios']),
    }),
    mode: oneOf(...MODES),
  });
  const specifiers = cross(['./', '../one/', '@/', ''], ['a', 'a.js', 'a.x', 'a/index', 'b', 'b.js', 'c.mjs', 'q/a']);
  // The compiler wants types, and we the file that runs: `b.js` comes before `b.d.ts`, and before a later place with types.
  const isImplementation = (theirs, ours) => ours?.endsWith('.js') && !theirs.endsWith('.js');
  const compared = await compare(worlds, 60, ({ present, base, inherited, own, mode }) => {
    const files = {
      ...empty(present),
      [base]: { compilerOptions: inherited },
      'app/tsconfig.json': { extends: `../${base}`, compilerOptions: { ...own, ...mode } },
      'app/src/m.ts': importing(...specifiers),
    };
    return againstCompiler(files, 'app/src/m.ts', isImplementation);
  });
  expect(compared).toBeGreaterThan(200);
});

test('exports, imports and typesVersions lead where the compiler says', async () => {
  // Left out, since we follow what runs: `types`, which only the compiler matches, and `module-sync`, which only Node does.
  const conditions = ['node', 'import', 'require', 'custom', 'browser', 'default'];
  const versions = table(['*', 'a', 'p/*'], (key) =>
    oneOf(...cross(['t1/', 't2/'], [key === 'a' ? 'a' : '*'])).map((one) => [one]),
  );
  const worlds = fc.record({
    plain: someOf(['lib/index.ts', 'lib/a.ts', 'lib/p/a.ts', 'lib/t1/index.ts']),
    lib: fc.record({
      exports: maybe(entryMap('./', '.js', conditions)),
      main: maybe(oneOf('t2/a.js', 't3/a')),
      typesVersions: maybe(table(['*', '<4', '>=5'], () => versions)),
    }),
    app: fc.record({ type: oneOf(undefined, 'module', 'commonjs'), imports: entryMap('#', '.js', conditions) }),
    mode: oneOf(...MODES),
    customConditions: oneOf(undefined, ['custom']),
    from: oneOf('app/m.ts', 'app/m.ts', 'app/m.mts', 'app/m.cts'),
  });
  const compared = await compare(worlds, 80, ({ plain, lib, app, mode, customConditions, from }) => {
    const files = {
      ...WORKSPACE,
      ...empty([...plain, ...mapped('lib', '.ts'), ...mapped('app', '.ts')]),
      'lib/package.json': { name: 'lib', ...lib },
      'app/package.json': app,
      'app/tsconfig.json': { compilerOptions: { ...mode, customConditions } },
      [from]: importing('lib', ...cross(['lib/', '#'], SUBPATHS), 'lib/t1/a.js'),
    };
    // Where typesVersions sends `main` to no file, the compiler falls back on the index, and we on `main`, which runs.
    const isMain = (theirs, ours) =>
      lib.typesVersions && theirs.endsWith('/index.ts') && lib.main && ours === `lib/${lib.main.slice(0, 4)}.ts`;
    return againstCompiler(files, from, isMain);
  });
  expect(compared).toBeGreaterThan(200);
});

test('a file that the compiler lists in one referenced project follows that project', async () => {
  // Left out, since we count them in: dot folders, which no wildcard matches, and scripts beside the `*.ts` of a pattern.
  const sources = cross(['', 'src/', 'src/deep/', 'src/deep/er/', 'test/'], ['a.ts', 'ab.spec.ts']);
  const patterns = ['*', '*.ts', '.', 'src', 'src/', './src/*', 'src/**/*', 'src/*/*', '**/*.spec.ts', '*/a.ts', 's?c'];
  const settings = fc.record({
    files: maybe(fc.subarray(sources, { minLength: 1, maxLength: 2 })),
    include: maybe(fc.subarray([...patterns, '**/deep', 'src/**/?.ts', 'test'], { minLength: 1, maxLength: 2 })),
    exclude: maybe(fc.subarray([...patterns, '**/er', 'src/**'], { maxLength: 1 })),
  });
  const compared = await compare(fc.tuple(settings, settings, settings), 60, async (projects) => {
    const root = project({
      ...Object.fromEntries(sources.map((file) => [file, importing('own')])),
      ...empty(projects.map((_, at) => `${at}.css`)),
      'tsconfig.json': { files: [], references: projects.map((_, at) => ({ path: `./${at}.json` })) },
      ...Object.fromEntries(
        projects.map((own, at) => [`${at}.json`, { ...own, compilerOptions: { paths: { own: [`./${at}.css`] } } }]),
      ),
    });
    const listed = projects.map((_, at) =>
      parseConfig(root, `${at}.json`).fileNames.map((file) => fromRoot(root, file)),
    );
    const ownerOf = (file) => listed.findIndex((names) => names.includes(file));
    const owned = (await importsOf(root)).filter(({ from }) => ownerOf(from) >= 0);
    expect(owned.map(({ from, to }) => `${from} ${to}`)).toEqual(
      owned.map(({ from }) => `${from} ${ownerOf(from)}.css`),
    );
    return owned.length;
  });
  expect(compared).toBeGreaterThan(200);
});

test('JavaScript leads where oxc-resolver says, on Node and in the browser', async () => {
  const conditions = ['node', 'import', 'require', 'module-sync', 'browser', 'other', 'default'];
  const swaps = table(['./a.js', './index.js', './b/index.js', './t1/a.js'], () => oneOf('./t3/a.js', './t3/q/a.js'));
  const worlds = fc.record({
    plain: someOf(
      cross(['lib/'], ['index.js', 'a.js', 'a.json', 'a/index.js', 'b.json', 'b/index.js', 'b/index.json']),
    ),
    lib: fc.record({
      exports: fc.option(entryMap('./', '.js', conditions), { nil: undefined, freq: 2 }),
      imports: entryMap('#', '.js', conditions),
      main: maybe(oneOf('t1/a.js', './t2/a', 'b', 'gone.js')),
      browser: maybe(fc.oneof(oneOf('./t2/q/a.js'), swaps, swaps)),
    }),
    inBrowser: fc.boolean(),
  });
  const outside = ['lib', 'lib/b', ...cross(['lib/'], SUBPATHS), '../lib', '../lib/a'];
  const inside = ['.', './a', './a.js', './a/', './b', './t1/a', ...cross(['#'], SUBPATHS)];
  const both = (specifiers) => specifiers.map((name) => `import '${name}'; require('${name}');\n`).join('');
  const compared = await compare(worlds, 60, async ({ plain, lib, inBrowser }) => {
    const extra = inBrowser ? ['browser'] : [];
    const files = {
      ...WORKSPACE,
      ...empty([...plain, ...mapped('lib', '.js')]),
      'lib/package.json': { name: 'lib', ...lib },
      'lib/m.js': both(inside),
      'app/m.js': both(outside),
    };
    const root = project(files, { resolve: { conditions: extra } });
    const oracleFor = (syntax) =>
      new ResolverFactory({
        conditionNames: [syntax, 'node', 'module-sync', ...extra],
        extensions: ['.js', '.json'],
        mainFields: [...extra, 'main'],
        aliasFields: extra,
      });
    const oracles = { import: oracleFor('import'), require: oracleFor('require') };
    const answers = (await importsOf(root)).flatMap(({ from, syntax, specifier, to }) => {
      const theirs = fromRoot(root, oracles[syntax].sync(path.join(root, path.dirname(from)), specifier).path);
      // Only in the specifier of a `require` do we take `x.json` before the folder `x`.
      const isRequired = syntax === 'require' && /\/[ab]$/.test(specifier);
      const isCodeFirst =
        !isRequired &&
        /^lib\/[ab]\.json$/.test(theirs) &&
        plain.some((file) => file.startsWith(theirs.replace('.json', '/')));
      // A key of `browser` that names no file counts only where no other file fits.
      const isDeadKey = ([key, swap]) => !(`lib/${key.slice(2)}` in files) && theirs === `lib/${swap.slice(2)}`;
      const isRealFirst = to !== null && typeof lib.browser === 'object' && Object.entries(lib.browser).some(isDeadKey);
      return theirs === undefined || isCodeFirst || isRealFirst
        ? []
        : [{ label: `${from} ${syntax} ${specifier}`, to, theirs }];
    });
    expect(answers.map(({ label, to }) => `${label} -> ${to}`)).toEqual(
      answers.map(({ label, theirs }) => `${label} -> ${theirs}`),
    );
    return answers.length;
  });
  expect(compared).toBeGreaterThan(200);
});
