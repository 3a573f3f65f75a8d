import fs from 'node:fs';
import path from 'node:path';
import { ArchCheckError, ConfigError, causeOf } from '../../base/errors.js';
import { writeAtomically } from '../../base/files.js';
import { fromNative } from '../../base/paths.js';
import { CHECKS, checkById } from '../../checks/registry.js';
import { configsIn } from '../../config/find.js';
import { resolveConfig } from '../../config/resolve.js';
import type { CheckId, Config } from '../../config/types.js';
import { BASELINE_FILE, writeBaseline } from '../../engine/baseline/file.js';
import { findSource } from './detect.js';
import { toConfig } from './draft.js';
import { render } from './render.js';
import type { Reading, ScanFlags } from './source.js';
import { tryOut } from './try-out.js';

const NEW_CONFIG = 'arch-check.config.json';

export interface MigrateOptions extends ScanFlags {
  readonly cwd?: string;
  /** The config to read; by default the nearest. */
  readonly file?: string;
  readonly force?: boolean;
}

export interface Migrated extends Pick<Reading, 'carried' | 'left' | 'notes'> {
  /** Both are absolute. */
  readonly read: string;
  readonly written: string;
  readonly config: Config;
  /** What is kept, though it matches no file today. */
  readonly unmatched: readonly string[];
  /** How many of the old tool's known violations went to the baseline. */
  readonly baselined?: number;
  /** A config that the search finds before the new one. */
  readonly shadowedBy?: string;
}

/** Writes the config that gives the verdicts of another tool's config. */
export async function migrate({
  cwd: typed = process.cwd(),
  file,
  force,
  ...flags
}: MigrateOptions): Promise<Migrated> {
  const cwd = fs.realpathSync.native(typed);
  const { chosen, others } = findSource(cwd, file);
  const reading = await chosen.source.read(chosen.file, cwd, flags);
  const { root, draft, carried, isKnown } = reading;
  if (!force) refuseToReplace(reading, cwd);

  for (const id of Object.keys(draft.checks) as CheckId[])
    if (draft.checks[id] === checkById(id).level) delete draft.checks[id];
  const { unmatched, known } = await tryOut(root, validated(toConfig(draft)), isKnown, flags);
  // The old tool was silent about rules for code that is yet to come, so they are told of once, here.
  if (unmatched.length > 0) draft.checks.config = ['warn', { unmatched: false }];
  const config = toConfig(draft);
  const written = path.join(root, NEW_CONFIG);
  try {
    writeAtomically(written, `${render(config)}\n`);
  } catch (error) {
    throw new ArchCheckError('io', `cannot write ${NEW_CONFIG}: ${causeOf(error)}.`);
  }
  if (isKnown) writeBaseline(root, known.entries);
  const left = new Map(reading.left);
  for (const name of others.map((other) => fromNative(cwd, other.file)))
    left.set(
      name,
      `one config is read at a time. Keep a copy of the result, run "arch-check migrate ${name} --force", and join the two`,
    );
  const [first] = configsIn(root);
  return {
    read: chosen.file,
    written,
    config,
    carried,
    left,
    notes: reading.notes,
    unmatched,
    baselined: isKnown && known.count,
    shadowedBy: first === written ? undefined : first,
  };
}

function refuseToReplace({ root, isKnown }: Reading, cwd: string): void {
  const [config] = configsIn(root);
  const baseline = isKnown && fs.existsSync(path.join(root, BASELINE_FILE));
  if (config === undefined && !baseline) return;
  const what = config === undefined ? `${BASELINE_FILE} exists` : `${fromNative(cwd, config)} holds a config`;
  throw new ArchCheckError(
    'usage',
    `${what} already. Run "arch-check migrate --force" to write ${NEW_CONFIG} all the same.`,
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
      `the old rules come to a config that is not valid, so nothing was written:\n${error.message}`,
    );
  }
}
