// Bundles src/ into dist/, and writes the type declarations and schema.json.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';
import { LAZY_ENTRY, leanNodes } from './lazy-parser.js';

process.chdir(path.join(import.meta.dirname, '..'));
const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));

const sources = fs
  .readdirSync('src', { recursive: true })
  .filter((file) => /\.c?ts$/.test(file))
  .toSorted();
const hash = createHash('sha1').update(JSON.stringify([manifest.version, manifest.dependencies]));
for (const file of sources) hash.update(fs.readFileSync(path.join('src', file)));

const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  metafile: true,
  logLevel: 'warning',
  // What most runs need is bundled. The rest loads from node_modules when it is asked for.
  external: ['yargs'],
  define: { PACKAGE_VERSION: JSON.stringify(manifest.version), BUILD_ID: JSON.stringify(hash.digest('hex')) },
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
      editor: 'src/editor/main.ts',
      eslint: 'src/editor/eslint/entry.cts',
      typescript: 'src/editor/typescript/entry.cts',
      worker: 'src/graph/parse/worker-entry.ts',
      stamper: 'src/graph/store/stamper-entry.ts',
      isolate: 'src/graph/parse/isolate-entry.ts',
    },
    outdir: 'dist',
    plugins: [plainBuiltins],
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    minify: !process.env.ARCH_CHECK_DEBUG,
    lineLimit: 500,
    define: { ...shared.define, 'import.meta.url': '__filename' },
  }),
  ...Object.entries(PARSER_PARTS).map(buildParserPart),
  buildExplorer(),
  buildModule({ entryPoints: ['src/index.ts'], outfile: 'dist/index.js' }),
]);
writeNotices(results.flatMap(({ metafile }) => Object.keys(metafile.inputs)));
await writeSchema();
if (process.versions.node.startsWith('20.'))
  execFileSync(process.execPath, ['scripts/bytecode.js'], { stdio: ['ignore', 'ignore', 'inherit'] });
execFileSync(process.execPath, ['node_modules/typescript7/bin/tsc', '--noCheck'], { stdio: 'inherit' });

/** The bundle looks for the native binary from the place of the installed oxc-parser, as that package itself does. */
function buildParserPart([name, contents]) {
  return build({
    ...shared,
    stdin: { contents, resolveDir: 'node_modules/oxc-parser/src-js' },
    outfile: `dist/${name}.cjs`,
    format: 'cjs',
    minify: !process.env.ARCH_CHECK_DEBUG,
    lineLimit: 500,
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

function buildModule(options) {
  const js =
    "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";
  return build({ ...shared, format: 'esm', banner: { js }, ...options });
}

async function writeSchema() {
  const contents = `import { CHECKS } from './src/checks/registry.ts'; import { configSchema } from './src/config/schema.ts';
    export default configSchema(CHECKS);`;
  const outfile = path.resolve('dist/schema.mjs');
  await buildModule({ stdin: { contents, resolveDir: '.' }, outfile });
  const { default: shape } = await import(pathToFileURL(outfile).href);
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
