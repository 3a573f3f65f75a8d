import fs from 'node:fs';
import path from 'node:path';
import { isRecord, stringsOf } from '../../base/collections.js';
import { ArchCheckError, ConfigError, causeOf } from '../../base/errors.js';
import { foldersUpward, writeAtomically } from '../../base/files.js';
import { fromNative, isOutsideRoot } from '../../base/paths.js';
import { CHECKS, checkById } from '../../checks/registry.js';
import { configsIn } from '../../config/find.js';
import { resolveConfig } from '../../config/resolve.js';
import type { CheckId, Config } from '../../config/types.js';
import type { OpenOptions } from '../../engine/open.js';
import { localImports } from '../../graph/algorithms/public.js';
import { scan } from '../../graph/scan.js';
import { inline } from '../init/render.js';
import { emptyDraft, toConfig } from './draft.js';
import { readCascade } from './eslint/cascade.js';
import { findEslintConfig } from './eslint/find.js';
import { createScopes } from './eslint/scopes.js';
import { carryIgnores } from './ignores.js';
import { listComments, listOtherRules } from './leftovers.js';
import type { NoteOmission } from './omissions.js';
import { boundaries } from './plugins/boundaries.js';
import { importAccess } from './plugins/import-access.js';
import { importBoundaries } from './plugins/import-boundaries.js';
import { strictDependencies } from './plugins/strict-dependencies.js';
import { carryResolver } from './resolver.js';
import type { Migration } from './source.js';

const NEW_CONFIG = 'arch-check.config.json';
const PLUGINS = [boundaries, importBoundaries, strictDependencies, importAccess];

export interface MigrateOptions extends Pick<OpenOptions, 'cwd' | 'threads' | 'onProgress'> {
  /** The ESLint config; by default the nearest. */
  readonly file?: string;
  readonly force?: boolean;
}

export interface Migrated {
  /** Both are absolute. */
  readonly read: string;
  readonly written: string;
  readonly config: Config;
  /** The ids of the rules that were carried over. */
  readonly carried: readonly string[];
  /** The reason for each thing that was not. */
  readonly left: ReadonlyMap<string, string>;
  /** A config that the search finds before the new one. */
  readonly shadowedBy?: string;
}

/** Writes the config that gives the verdicts of an ESLint config. */
export async function migrate(options: MigrateOptions): Promise<Migrated> {
  const { file, root: home } = findEslintConfig(fs.realpathSync.native(options.cwd ?? process.cwd()), options.file);
  let reading = await readProject(file, home, home, options);
  // Patterns that start above the ESLint config need a config of ours up there.
  const start = path.resolve(home, stringsOf(reading.migration.scopes.allSettings['boundaries/root-path'])[0] ?? '');
  if (foldersUpward(home).indexOf(start) > 0) reading = await readProject(file, home, start, options);
  const { migration, ignores, left } = reading;
  const { root, scopes } = migration;
  const [existing] = configsIn(root);
  if (existing !== undefined && !options.force)
    throw new ArchCheckError(
      'usage',
      `${fromNative(home, existing)} holds a config already. Run "arch-check migrate --force" to write ${NEW_CONFIG} all the same.`,
    );

  const carried = PLUGINS.flatMap(({ ruleIds }) => ruleIds).filter((id) => scopes.usesOf(id, () => true).length > 0);
  if (carried.length === 0) throw nothingToCarry(fromNative(root, file), left);

  carryIgnores(migration, ignores);
  carryResolver(migration);
  for (const plugin of PLUGINS) if (plugin.ruleIds.some((id) => carried.includes(id))) plugin.carry(migration);
  listOtherRules(
    migration,
    PLUGINS.flatMap(({ ruleIds }) => ruleIds),
  );
  listComments(migration);

  const { checks } = migration.draft;
  for (const id of Object.keys(checks) as CheckId[]) if (checks[id] === checkById(id).level) delete checks[id];
  const config = validated(toConfig(migration.draft));
  const written = path.join(root, NEW_CONFIG);
  try {
    writeAtomically(written, `${render(config, '', '')}\n`);
  } catch (error) {
    throw new ArchCheckError('io', `cannot write ${NEW_CONFIG}: ${causeOf(error)}.`);
  }
  const [first] = configsIn(root);
  return {
    read: file,
    written,
    config,
    carried: carried.filter((id) => !left.has(id)),
    left,
    shadowedBy: first === written ? undefined : first,
  };
}

async function readProject(
  file: string,
  home: string,
  root: string,
  options: MigrateOptions,
): Promise<{ migration: Migration; ignores: readonly string[]; left: Map<string, string> }> {
  const left = new Map<string, string>();
  const noteOmission: NoteOmission = (name, why) => void left.set(name, left.get(name) ?? why);
  const scanned = await scan({ ...options, root, settings: resolveConfig({ value: {} }, CHECKS).graph });
  const files = scanned.graph.files.map((source) => source.path);
  const targets = localImports(scanned.graph.files)
    .map(({ to }) => to!)
    .filter((to) => !isOutsideRoot(to));
  const reader = await readCascade(file, home, root, files, noteOmission);
  const scopes = createScopes(reader.entries(), files, reader.isLegacy(), noteOmission);
  const paths = [...new Set([...files, ...targets])];
  const migration = {
    root,
    home,
    scopes,
    scan: scanned,
    paths,
    version: reader.version(),
    draft: emptyDraft(),
    noteOmission,
  };
  return { migration, ignores: reader.ignores, left };
}

function nothingToCarry(file: string, left: ReadonlyMap<string, string>): ArchCheckError {
  const plugins = 'eslint-plugin-boundaries, -import-boundaries, -strict-dependencies or -import-access';
  const hints = Array.from(left, ([name, why]) => `\n  ${name}: ${why}`).join('');
  return new ArchCheckError(
    'usage',
    `${file} turns on no rule of ${plugins}. Name another config, or run "arch-check init" to start from your imports.${hints}`,
  );
}

function validated(config: Config): Config {
  try {
    resolveConfig({ value: config }, CHECKS);
    return config;
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    throw new ArchCheckError(
      'config',
      `the ESLint config comes to a config that is not valid, so nothing was written:\n${error.message}`,
    );
  }
}

/** JSON, with on one line whatever fits there. The top two levels always have a line for each key. */
function render(value: unknown, indent: string, lead: string): string {
  const line = inline(value);
  const isSection = indent.length < 4 && (isRecord(value) || (Array.isArray(value) && value.some(isRecord)));
  if (typeof value !== 'object' || value === null || (!isSection && indent.length + lead.length + line.length < 120))
    return line;
  const items = Object.entries(value).map(([key, item]) => {
    const name = Array.isArray(value) ? '' : `${JSON.stringify(key)}: `;
    return `${indent}  ${name}${render(item, `${indent}  `, name)}`;
  });
  return `${line[0]}\n${items.join(',\n')}\n${indent}${line.at(-1)}`;
}
