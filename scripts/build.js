// Bundles src/ into dist/, and writes the type declarations and schema.json.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';
import { writeDeclarations } from './declarations.js';
import { LAZY_ENTRY, leanNodes } from './lazy-parser.js';

process.chdir(path.join(import.meta.dirname, '..'));
const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const require = createRequire(import.meta.url);

const sources = fs
  .readdirSync('src', { recursive: true })
  .filter((file) => /\.c?ts$/.test(file))
  .toSorted();
const hash = createHash('sha1').update(
  JSON.stringify([manifest.version, manifest.dependencies, manifest.devDependencies]),
);
for (const file of sources) hash.update(fs.readFileSync(path.join('src', file)));

// What the source imports is bundled, and is a devDependency. What it asks `loadNow` for is a dependency.
const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  metafile: true,
  logLevel: 'warning',
  format: 'cjs',
  minify: !process.env.ARCH_CHECK_DEBUG,
  lineLimit: 500,
  define: {
    PACKAGE_VERSION: JSON.stringify(manifest.version),
    BUILD_ID: JSON.stringify(hash.digest('hex')),
    'import.meta.url': '__filename',
  },
};

/** For each default import of a built-in, esbuild would copy all its properties at start-up. */
const plainBuiltins = {
  name: 'plain-builtins',
  setup(hooks) {
    hooks.onResolve({ filter: /^node:(?:fs|path)$/ }, (from) =>
      from.kind === 'import-statement' ? { path: from.path, namespace: 'builtin' } : undefined,
    );
    hooks.onLoad({ filter: /^/, namespace: 'builtin' }, (file) => ({
      contents: `export default require('${file.path}');`,
    }));
  },
};

const PARSER_PARTS = {
  parser: `import { parseSync as parse } from './bindings.js'; import { wrap } from './wrap.js';
    export const parseSync = (file, code, options) => wrap(parse(file, code, options));`,
  'parser-lazy': LAZY_ENTRY,
  // The package's own Visitor requires these parts at run time, where a bundler cannot follow.
  'parser-visitor': `import { walkProgram } from './generated/visit/walk.js';
    import { addVisitorToCompiled, createCompiledVisitor, finalizeCompiledVisitor } from './visit/visitor.js';
    export class Visitor {
      #compiled = createCompiledVisitor();
      constructor(handlers) { addVisitorToCompiled(handlers); finalizeCompiledVisitor(); }
      visit(program) { walkProgram(program, this.#compiled); }
    }`,
};

// We dispose of every result ourselves and use one buffer a thread, so the parser's own safety net for that, a
// timer for each file, only costs time.
const PARSER_BANNER = `const parserPlace = require.resolve('oxc-parser'), idle = { unref() {} };
  const setTimeout = () => idle, clearTimeout = () => {};`;

fs.rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({
    ...shared,
    entryPoints: {
      boot: 'src/cli/boot.ts',
      cli: 'src/cli/main.ts',
      full: 'src/cli/full.ts',
      eslint: 'src/editor/eslint/entry.cts',
      typescript: 'src/editor/typescript/entry.cts',
      worker: 'src/graph/parse/worker-entry.ts',
      stamper: 'src/graph/store/stamper-entry.ts',
      isolate: 'src/graph/parse/isolate-entry.ts',
    },
    outdir: 'dist',
    plugins: [plainBuiltins],
    outExtension: { '.js': '.cjs' },
  }),
  ...Object.entries(PARSER_PARTS).map(buildParserPart),
  buildExplorer(),
  buildYargs(),
  // The library keeps its names, for the stack traces of those who call it.
  build({ ...shared, entryPoints: ['src/index.ts'], outfile: 'dist/index.cjs', minifyIdentifiers: false }),
]);
writeNotices(results.flatMap(({ metafile }) => Object.keys(metafile.inputs)));
writeModuleEntry();
await writeSchema();
// Bytecode serves only the Node binary that made it, so on a registry it would be dead weight.
if (process.versions.node.startsWith('20.') && process.env.npm_command !== 'publish')
  execFileSync(process.execPath, ['scripts/bytecode.js'], { stdio: ['ignore', 'ignore', 'inherit'] });
writeDeclarations();

/** The bundle looks for the native binary from the place of the installed oxc-parser, as that package itself does. */
function buildParserPart([name, contents]) {
  return build({
    ...shared,
    stdin: { contents, resolveDir: 'node_modules/oxc-parser/src-js' },
    outfile: `dist/${name}.cjs`,
    plugins: [leanNodes],
    banner: { js: PARSER_BANNER },
    define: { 'import.meta.url': 'parserPlace' },
  });
}

/** The page is a file of its own, which only `graph --format html` reads. Each copy of it carries dagre's licence. */
function buildExplorer() {
  const licence = fs.readFileSync('node_modules/@dagrejs/dagre/LICENSE', 'utf8').trim();
  return build({
    entryPoints: [
      { in: 'src/inspect/pictures/explorer/main.ts', out: 'explorer' },
      { in: 'src/inspect/pictures/explorer/style.css', out: 'explorer' },
    ],
    outdir: 'dist',
    bundle: true,
    target: 'es2023',
    minify: !process.env.ARCH_CHECK_DEBUG,
    metafile: true,
    logLevel: 'warning',
    legalComments: 'none',
    banner: { js: `/* This page includes dagre and graphlib.\n\n${licence.replaceAll('\r', '')} */` },
  });
}

/** yargs looks for translations three folders above its file. We use none, and keep that search inside dist/. */
function buildYargs() {
  return build({
    ...shared,
    stdin: { contents: "export { default as yargs } from 'yargs';", resolveDir: '.' },
    outfile: 'dist/yargs.cjs',
    banner: {
      js: "const noStream = {}, yargsPlace = require('node:url').pathToFileURL(`${__dirname}/yargs/lib/shim.js`).href;",
    },
    // We give it the width, since on Windows merely asking for `process.stdout` can throw.
    define: { 'import.meta.url': 'yargsPlace', 'process.stdout': 'noStream' },
  });
}

/** `import` and `require` share one copy of the library, so an error is an instance of the same class in both. */
function writeModuleEntry() {
  const names = Object.keys(require('../dist/index.cjs')).join(', ');
  const lines = [
    "import { createRequire } from 'node:module';",
    `export const { ${names} } = createRequire(import.meta.url)('./index.cjs');`,
  ];
  fs.writeFileSync('dist/index.js', `${lines.join('\n')}\n`);
}

async function writeSchema() {
  const contents = `import { CHECKS } from './src/checks/registry.ts'; import { configSchema } from './src/config/schema.ts';
    export default configSchema(CHECKS);`;
  const outfile = path.resolve('dist/schema.cjs');
  await build({ ...shared, stdin: { contents, resolveDir: '.' }, outfile });
  const { default: shape } = require(outfile);
  fs.rmSync(outfile);
  const schema = { title: 'arch-check config', allowComments: true, allowTrailingCommas: true, ...toJsonSchema(shape) };
  fs.writeFileSync('schema.json', `${JSON.stringify(schema, null, 2)}\n`);
}

/** Bundled code must travel with its licences. */
function writeNotices(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].toSorted().map((folder) => {
    const licence = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('node_modules/').at(-1)}\n\n${fs.readFileSync(path.join(folder, licence), 'utf8').trim()}\n`;
  });
  fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join('\n----\n\n'));
}
