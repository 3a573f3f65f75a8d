// Runs real ESLint and the migrated config on one project.
import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { migrate } from '../../src/adopt/migrate/migrate.js';
import { check } from '../../src/index.js';
import { REPO, RUNS, SEED, project, write } from '../helpers.js';

/** Seeded choices, so that a failure names the seed that repeats it. */
export function chooser(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.imul(state ^ (state >>> 15), 0x85ebca6b) / 2 ** 32 + 0.5;
  };
  const one = (items) => items[Math.floor(next() * items.length)];
  const shuffled = (items) =>
    items
      .map((item) => [next(), item])
      .toSorted(([a], [b]) => a - b)
      .map(([, item]) => item);
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  return {
    one,
    chance: (share) => next() < share,
    some: (items, least, most) => shuffled(items).slice(0, between(least, most)),
    times: (least, most, make) => Array.from({ length: between(least, most) }, make),
  };
}

export const seeds = (usual) => Array.from({ length: RUNS(usual).numRuns }, (_, index) => SEED + index);

/** Each file imports every other, one a line. */
export function everyFileImportsEveryOther(paths, linesFor, more = '') {
  const relative = (from, to) => path.posix.relative(path.posix.dirname(from), to).replace(/^(?!\.\.\/)/, './');
  return Object.fromEntries(
    paths.map((from) => {
      const lines = paths.flatMap((to, index) =>
        to === from ? [] : linesFor(relative(from, to).replace(/\.ts$/, ''), index, to),
      );
      return [from, from.endsWith('.ts') ? `${lines.join('\n')}\n${more}` : ''];
    }),
  );
}

/** A project that can load the plugins. `entries` is the text of the config's list, and `plugin` is in scope there. */
export function eslintProject(files, pluginPackage, namespace, entries, parserOptions = {}) {
  const config = `const plugin = require('${pluginPackage}');
    module.exports = [
      { files: ['**/*.ts'], plugins: { '${namespace}': plugin },
        languageOptions: { parser: require('@typescript-eslint/parser'), parserOptions: { tsconfigRootDir: __dirname, ...${JSON.stringify(parserOptions)} } },
        settings: { 'import/resolver': { node: { extensions: ['.ts'] } } } },
      { ignores: ['*.cjs'] },
      ...${JSON.stringify(entries)},
    ];`;
  return project({ ...files, 'eslint.config.cjs': config, node_modules: { link: path.join(REPO, 'node_modules') } });
}

/** The refused lines, each with its worst severity and its text. The files in `later` are not there for `migrate`. */
export async function bothVerdicts(cwd, engine = new ESLint({ cwd }), later = []) {
  const worst = (items) => {
    const byLine = new Map();
    for (const [file, line, isError] of items) {
      const key = `${file}:${line} ${fs.readFileSync(path.join(cwd, file), 'utf8').split('\n')[line - 1]}`;
      byLine.set(key, byLine.get(key) || isError);
    }
    return Array.from(byLine, ([key, isError]) => `${key} ${isError ? 'error' : 'warn'}`).toSorted();
  };
  // The plugins take their root from the working folder, and warn of their old syntax on the console.
  const [before, warn] = [process.cwd(), console.warn];
  process.chdir(cwd);
  console.warn = () => {};
  const results = await engine.lintFiles(['**/*.ts']).finally(() => {
    process.chdir(before);
    console.warn = warn;
  });
  const held = Object.fromEntries(later.map((file) => [file, fs.readFileSync(path.join(cwd, file), 'utf8')]));
  for (const file of later) fs.rmSync(path.join(cwd, file));
  const { left, config } = await migrate({ cwd });
  write(cwd, held);
  const { findings } = await check({ cwd, cache: false });
  const said = results.flatMap(({ filePath, messages }) =>
    messages.map((message) => ({ ...message, file: path.relative(cwd, filePath) })),
  );
  const fatal = said.find((message) => message.fatal);
  if (fatal) throw new Error(`${fatal.file}: ${fatal.message}`);
  return {
    eslint: worst(said.map(({ file, line, severity }) => [file, line, severity === 2])),
    ours: worst(
      findings
        .filter((item) => item.check !== 'config')
        .map(({ file, line, severity }) => [file, line, severity === 'error']),
    ),
    left: [...left].filter(([, why]) => !/in ESLint either|comes first/.test(why)).map((item) => item.join(': ')),
    config,
    said,
    findings,
  };
}

/** The first lines on which the two differ. */
export function differences({ eslint, ours }) {
  const only = (these, others) => these.filter((line) => !others.has(line)).slice(0, 4);
  return [
    ...only(eslint, new Set(ours)).map((line) => `only ESLint: ${line}`),
    ...only(ours, new Set(eslint)).map((line) => `only ours: ${line}`),
  ];
}
