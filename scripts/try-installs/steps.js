// A small project, and what is run in it after each install. Together the steps load every dependency and bundle.
const LONG = Array.from({ length: 300 }, (_, index) => `export const n${index} = [${index}];\n`).join('');
/** Enough for the parser's lazy mode, and to keep the main thread busy until a worker has started. */
const MANY = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`src/b/many/${index}.ts`, LONG]));
/** A file this long is read in a process of its own. */
const HUGE = { 'huge.js': `export default '${'x'.repeat(2 ** 20)}';\n` };

export const PROJECT = {
  'package.json': '{ "name": "trial", "private": true, "type": "module" }',
  '.gitignore': 'node_modules\n.yarn\n.pnp.*\n',
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  'src/a/plain.js': "import '../b/0.ts';\n",
  'src/a/alias.ts': "import '@/b/1';\n",
  // What looks like a call inside a string makes the parser walk the whole syntax tree.
  'src/a/walked.cjs': `exports.text = "require('./none')";\nrequire('../b/2.ts');\n`,
  'src/a/glob.ts': "export const all = import.meta.glob('../b/3.*');\n",
  ...Object.fromEntries([0, 1, 2, 3].map((name) => [`src/b/${name}.ts`, 'export {};\n'])),
};

const RULES = "{ boundaries: { a: { dir: 'src/a', allow: [] }, b: { dir: 'src/b' } } }";
const FOUND = { status: 1, shows: [/a may not import b/, /\b4 errors/], hides: /worker thread|unreadable|warning/ };
const USE = 'check({ cache: false }).then(({ summary }) => console.log(summary.errors))';

/** `bin` is an executable of the project, or `node`. A step first deletes what `clears` matches, and writes `files`. */
export const STEPS = [
  { name: 'help', bin: 'arch-check', args: ['--help'], status: 0, shows: [/arch-check init/] },
  { name: 'init', bin: 'arch-check', args: ['init'], status: 0, shows: [/arch-check\.config\./] },
  {
    name: 'check',
    clears: /^\.?arch-check[.-]/,
    files: {
      'arch-check.config.ts': `import { defineConfig } from 'arch-check';
        const config: object = defineConfig(${RULES});
        export default config;`,
    },
    bin: 'arch-check',
    args: ['--no-cache', '--threads', '1'],
    ...FOUND,
  },
  {
    name: 'eslint',
    files: {
      'eslint.config.js': "import archCheck from 'arch-check/eslint';\nexport default [archCheck.configs.recommended];",
    },
    bin: 'eslint',
    args: ['src/a/plain.js'],
    status: 1,
    shows: [/a may not import b/],
  },
  {
    name: 'import',
    files: { 'use.mjs': `import { check } from 'arch-check';\n${USE};` },
    bin: 'node',
    args: ['use.mjs'],
    status: 0,
    shows: [/^4$/m],
  },
  {
    name: 'require',
    files: { 'use.cjs': `require('arch-check/typescript');\nrequire('arch-check').${USE};` },
    bin: 'node',
    args: ['use.cjs'],
    status: 0,
    shows: [/^4$/m],
  },
  {
    name: 'yaml from a subfolder',
    clears: /^arch-check\.config\./,
    files: { 'arch-check.config.yaml': RULES },
    bin: 'arch-check',
    args: ['--no-cache'],
    folder: 'src',
    ...FOUND,
  },
  { name: 'huge file', files: HUGE, bin: 'arch-check', args: ['--no-cache'], ...FOUND },
  { name: 'workers', clears: /^huge\.js$/, files: MANY, bin: 'arch-check', args: ['--threads', '2'], ...FOUND },
];
