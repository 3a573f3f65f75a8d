import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../base/collections.js';
import { ArchCheckError, ConfigError, causeOf } from '../base/errors.js';
import { foldersUpward, repositoryTop, writeAtomically } from '../base/files.js';
import { folderOf, fromNative, isOutsideRoot } from '../base/paths.js';
import { inline } from '../adopt/render.js';
import { CHECKS, checkById } from '../checks/registry.js';
import { configsIn } from '../config/find.js';
import { resolveConfig } from '../config/resolve.js';
import type { CheckId, Config } from '../config/types.js';
import { localImports } from '../graph/algorithms/public.js';
import { type Scan, scan } from '../graph/scan.js';
import type { OpenOptions } from '../open.js';
import { type Leave, emptyDraft, toConfig } from './draft.js';
import { eslintConfigsIn, findEslintConfig, isFlatName } from './eslint/find.js';
import { type Reader, createReader } from './eslint/read.js';
import { createScopes } from './eslint/scopes.js';
import { listComments, listOtherRules, mentionsPlugin } from './leftovers.js';
import { boundaries } from './plugins/boundaries.js';
import { importAccess } from './plugins/import-access.js';
import { importBoundaries } from './plugins/import-boundaries.js';
import { strictDependencies } from './plugins/strict-dependencies.js';
import type { Migration } from './source.js';
import { carryIgnores, carryResolver } from './surroundings.js';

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
  const { file, root } = findEslintConfig(fs.realpathSync.native(options.cwd ?? process.cwd()), options.file);
  const [existing] = configsIn(root);
  if (existing !== undefined && !options.force)
    throw new ArchCheckError(
      'usage',
      `${path.basename(existing)} holds a config already. Run "arch-check migrate --force" to write ${NEW_CONFIG} all the same.`,
    );

  const left = new Map<string, string>();
  const leave: Leave = (name, why) => void left.set(name, left.get(name) ?? why);
  const reader = createReader(root, leave);
  await reader.read(file, '');
  const scanned = await scan({ ...options, root, settings: resolveConfig({ value: {} }, CHECKS).graph });
  await readOthers(file, root, scanned, reader, leave);

  const files = scanned.graph.files.map((source) => source.path);
  const targets = localImports(scanned.graph.files)
    .map(({ to }) => to!)
    .filter((to) => !isOutsideRoot(to));
  const scopes = createScopes(reader.entries(), files, reader.isLegacy(), leave);
  const migration: Migration = {
    root,
    scopes,
    scan: scanned,
    paths: [...new Set([...files, ...targets])],
    version: reader.version(),
    draft: emptyDraft(),
    leave,
  };
  const carried = PLUGINS.flatMap(({ ruleIds }) => ruleIds).filter((id) => scopes.usesOf(id, () => true).length > 0);
  if (carried.length === 0) throw nothingToCarry(fromNative(root, file), left);

  carryIgnores(migration, reader.ignores);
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

/** An eslintrc in a folder below adds to the one above it. Any other config stands alone. */
async function readOthers(main: string, root: string, { graph }: Scan, reader: Reader, leave: Leave): Promise<void> {
  const below = new Set(graph.files.flatMap((source) => foldersUpward(path.join(root, folderOf(source.path)))));
  const top = repositoryTop(root) ?? root;
  const folders = [...below].filter((folder) => !isOutsideRoot(fromNative(top, folder))).toSorted();
  for (const folder of folders) {
    const base = fromNative(root, folder);
    for (const [index, other] of eslintConfigsIn(folder).entries()) {
      const cascades = reader.isLegacy() && index === 0 && base !== '' && !isOutsideRoot(base) && !isFlatName(other);
      if (cascades) await reader.read(other, base);
      else if (other !== main && mentionsPlugin(other))
        leave(fromNative(root, other), 'it is a config of its own; name it to migrate it');
    }
  }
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
