// Runs the manual's examples. docs/checks.md says how one is written: a config block, then a block of marked files.
// A `console` block that follows holds commands, which must print what it shows.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CHECKS } from '../src/checks/registry.js';
import { check } from '../src/index.js';
import { REPO, cli, project, read } from './helpers.js';

const CONFIG_FILE = 'arch-check.config.ts';
const MARK = /\s+(?:\/\/ )?(?:✓|✗ (?<id>[a-z-]+)).*$/;
const FILE_NAME = /^\/\/ (?<name>\S+\.\w+)$/;
const IMPORT = /^import\b|^export .* from '|\b(?:import|require)\(/;
const RELATIVE_SPECIFIER = /'(?<specifier>\.\.?\/[^']*)'/;

interface Block {
  readonly language: string;
  readonly text: string;
  readonly line: number;
}

interface Line {
  readonly file: string;
  readonly number: number;
  readonly code: string;
  readonly isMarked: boolean;
  readonly failsWith: string | undefined;
}

interface Example {
  readonly place: string;
  readonly lines: readonly Line[];
  readonly session: string;
}

function blocksOf(page: string): Block[] {
  const text = read(REPO, page);
  return [...text.matchAll(/^```(?<language>\w*)\n(?<body>.*?)\n```$/gms)].map(({ groups, index }) => ({
    language: groups!.language,
    text: groups!.body,
    line: text.slice(0, index).split('\n').length,
  }));
}

const hasMarks = ({ language, text }: Block): boolean => language === 'ts' && /[✓✗]/.test(text);
const namesFiles = ({ text }: Block): boolean => FILE_NAME.test(text.split('\n')[0].replace(MARK, ''));

/** A line that names a file has the number 0, and is no part of it. */
function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  for (const written of text.split('\n')) {
    const code = written.replace(MARK, '');
    const name = FILE_NAME.exec(code)?.groups!.name;
    const place = name ? { file: name, number: 0 } : { file: lines.at(-1)!.file, number: lines.at(-1)!.number + 1 };
    lines.push({ ...place, code, isMarked: code !== written, failsWith: MARK.exec(written)?.groups!.id });
  }
  return lines;
}

function configLines({ text }: Block): Line[] {
  return linesOf(`// ${CONFIG_FILE}\n${text.includes('export default') ? text : `export default {\n${text}\n};`}`);
}

function examplesOf(page: string): Example[] {
  return blocksOf(page).flatMap((block, index, blocks) => {
    if (!hasMarks(block) || !namesFiles(block)) return [];
    const next = blocks[index + 1];
    return {
      place: `${page}:${block.line}`,
      lines: [...configLines(blocks[index - 1]), ...linesOf(block.text)],
      session: next?.language === 'console' ? `${next.text}\n` : '',
    };
  });
}

/** The files that an example shows, and an empty one for each that it only imports. */
function filesOf({ lines }: Example): Record<string, string> {
  const files: Record<string, string> = {};
  for (const { file, number, code } of lines) files[file] = number === 0 ? '' : `${files[file]}${code}\n`;
  for (const { file, code, failsWith } of lines) {
    const specifier = RELATIVE_SPECIFIER.exec(code)?.groups!.specifier;
    if (!specifier || !IMPORT.test(code) || failsWith === 'unresolved') continue;
    const target = path.posix.join(path.posix.dirname(file), specifier);
    if (!(target in files) && !(path.posix.join(target, 'index.ts') in files)) files[`${target}.ts`] ??= '';
  }
  return files;
}

const PAGES = ['README.md', ...fs.readdirSync(`${REPO}/docs`).map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
);
const EXAMPLES = PAGES.flatMap(examplesOf);

test.each(EXAMPLES)('the example at $place gives exactly the marked findings', async (example) => {
  const { lines, session } = example;
  const cwd = project(filesOf(example));
  const unmarked = lines.filter(({ file, code, isMarked }) => file !== CONFIG_FILE && IMPORT.test(code) && !isMarked);
  expect(unmarked).toEqual([]);

  const { findings } = await check({ cwd, cache: false });
  const marked = lines.flatMap(({ file, number, failsWith }) =>
    failsWith ? `${failsWith} ${file}:${number || 1}` : [],
  );
  expect(findings.map((found) => `${found.check} ${found.file}:${found.line ?? 1}`).toSorted()).toEqual(
    marked.toSorted(),
  );

  const printed = [...session.matchAll(/^\$ npx arch-check ?(?<args>.*)$/gm)].map(
    ({ 0: command, groups }) => `${command}\n${cli(cwd, groups!.args.split(' ').filter(Boolean)).stdout}`,
  );
  expect(printed.join('\n')).toBe(session);
});

test('every check has an example that fails it', () => {
  const shown = new Set(EXAMPLES.flatMap(({ lines }) => lines.map(({ failsWith }) => failsWith)));
  expect(CHECKS.map(({ id }) => id).filter((id) => !shown.has(id))).toEqual([]);
});

test('no block has marks that nothing runs', () => {
  const isRun = (block?: Block): boolean => block !== undefined && hasMarks(block) && namesFiles(block);
  const stray = PAGES.flatMap((page) =>
    blocksOf(page)
      .filter((block, index, blocks) => hasMarks(block) && !isRun(block) && !isRun(blocks[index + 1]))
      .map(({ line }) => `${page}:${line}`),
  );
  expect(stray).toEqual([]);
});
