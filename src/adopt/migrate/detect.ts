// Which config `migrate` reads.
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../base/decode.js';
import { ArchCheckError } from '../../base/errors.js';
import { foldersUpward, realPlace } from '../../base/files.js';
import { eslint } from './eslint/source.js';
import type { Source } from './source.js';
import { SOURCES } from './sources.js';

export interface Found {
  readonly source: Source;
  readonly file: string;
}

/** The ESLint rules that state a whole architecture, and those that forbid single imports. */
const PLUGIN_RULES =
  /boundaries\/|plugin-boundaries|strict-dependencies|import-access|import-boundaries|@feature-sliced|enforce-module-boundaries/;
const PLAIN_RULES = /no-restricted-(?:paths|imports)|\/no-cycle/;

/** The config to read, and the others beside it that hold rules too. */
export function findSource(cwd: string, named: string | undefined): { chosen: Found; others: Found[] } {
  const given = realPlace(path.resolve(cwd, named ?? ''));
  const stats = fs.statSync(given, { throwIfNoEntry: false });
  if (stats?.isFile())
    return { chosen: { source: SOURCES.find((source) => source.claims(given)) ?? eslint, file: given }, others: [] };
  for (const folder of named === undefined ? foldersUpward(cwd) : stats ? [fs.realpathSync.native(given)] : []) {
    const [chosen, ...others] = configsIn(folder);
    if (chosen) return { chosen, others: others.filter(holdsRules) };
  }
  if (named !== undefined)
    throw new ArchCheckError('config-missing', `there is no config to migrate at ${named}. Correct the path.`);
  throw new ArchCheckError(
    'config-missing',
    `no ESLint, dependency-cruiser or Sheriff config found in ${cwd} or above it. Name it, as in "arch-check migrate config/eslint.js", or run "arch-check init" to start from your imports.`,
  );
}

/** The names of the files in a folder that seem to hold rules which `migrate` reads. Only their text is looked at. */
export function rulesToMigrate(folder: string): string[] {
  return configsIn(folder)
    .filter(holdsRules)
    .map(({ file }) => path.basename(file));
}

function configsIn(folder: string): Found[] {
  const all = SOURCES.flatMap((source) =>
    source
      .configsIn(folder)
      .slice(0, 1)
      .map((file) => ({ source, file })),
  );
  const comesFirst = ({ source, file }: Found): boolean => source === eslint && mentions(file, PLUGIN_RULES);
  return [...all.filter(comesFirst), ...all.filter((found) => !comesFirst(found))];
}

function holdsRules({ source, file }: Found): boolean {
  return source !== eslint || mentions(file, PLUGIN_RULES) || mentions(file, PLAIN_RULES);
}

function mentions(file: string, words: RegExp): boolean {
  return fs.statSync(file).isFile() && words.test(decodeText(fs.readFileSync(file)));
}
