import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CHECKS } from '../src/checks/registry.js';
import { COMMANDS } from '../src/cli/commands/registry.js';
import { check } from '../src/index.js';
import { REPO, cli, places, read } from './helpers.js';

test.each(fs.readdirSync(`${REPO}/fixtures`))(
  'the recipe %s is in the docs, and reports exactly the marked lines',
  async (name) => {
    const cwd = `${REPO}/fixtures/${name}`;
    const files = fs
      .readdirSync(cwd, { recursive: true })
      .filter((file) => /\.tsx?$/.test(file))
      .toSorted();
    const marked = files.flatMap((file) =>
      read(cwd, file)
        .split('\n')
        .flatMap((line, index) =>
          line.includes('// breaks: ') ? `${line.split('// breaks: ')[1]} ${file}:${index + 1}` : [],
        ),
    );
    expect(marked).not.toEqual([]);
    expect(places(await check({ cwd, cache: false }))).toEqual(marked);
    expect(read(REPO, 'docs/recipes.md')).toContain(read(cwd, 'arch-check.config.ts').replace(/^import.*\n\n/, ''));
  },
);

test('the table of checks is the registry, and every option is described', () => {
  const table = read(REPO, 'docs/checks.md');
  expect(table.replaceAll(/\[(`[a-z-]+`)\]\(.*?\)/g, '$1')).toContain(
    CHECKS.map(({ id, level, summary }) => `| \`${id}\` | ${level} | ${summary} |`).join('\n'),
  );
  const undescribed = CHECKS.flatMap(({ id, options = {} }) => {
    const page = read(REPO, `docs/${new RegExp(`\\(([\\w-]+\\.md)#${id}\\)`).exec(table)[1]}`);
    return Object.keys(options).filter((name) => !page.includes(`| \`${name}\` |`));
  });
  expect(undescribed).toEqual([]);
});

test('every flag is documented, and the examples show real output', () => {
  const page = read(REPO, 'docs/cli.md');
  expect(COMMANDS.flatMap(({ flags }) => Object.keys(flags)).filter((flag) => !page.includes(`--${flag}`))).toEqual([]);
  const examples = [...page.matchAll(/^\$ arch-check (.*)\n([^`]*)```/gm)];
  expect(examples).toHaveLength(2);
  for (const [, args, shown] of examples)
    expect(cli(`${REPO}/fixtures/clean-architecture`, args.split(' ')).stdout).toBe(shown);
});

test.each([
  'README.md',
  ...fs
    .readdirSync(`${REPO}/docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
])('the links in %s lead somewhere', (page) => {
  const broken = [...read(REPO, page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = path.join(REPO, file ? path.join(path.dirname(page), file) : page);
    if (!fs.existsSync(target) || !anchor) return !fs.existsSync(target);
    return !new RegExp(`^#+ ${anchor.replaceAll('-', '[ -]')}$`, 'im').test(fs.readFileSync(target, 'utf8'));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
