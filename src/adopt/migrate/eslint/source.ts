// An ESLint config, whose rules the plugins carry over.
import path from 'node:path';
import { stringsOf } from '../../../base/collections.js';
import { ArchCheckError } from '../../../base/errors.js';
import { foldersUpward } from '../../../base/files.js';
import { fromNative, isOutsideRoot } from '../../../base/paths.js';
import { localImports } from '../../../graph/algorithms/public.js';
import { emptyDraft } from '../draft.js';
import type { NoteOmission } from '../omissions.js';
import { type Reading, type ScanFlags, type Source, scanPlainly } from '../source.js';
import { readCascade } from './cascade.js';
import { eslintConfigsIn, homeOf } from './find.js';
import { carryIgnores } from './ignores.js';
import { listComments, listOtherRules } from './leftovers.js';
import type { Migration } from './migration.js';
import { PLUGINS } from './plugins.js';
import { carryResolver } from './resolver.js';
import { createScopes } from './scopes.js';

export const eslint: Source = {
  configsIn: eslintConfigsIn,
  claims: (file) => /eslint/.test(path.basename(file)),
  read,
};

async function read(file: string, cwd: string, flags: ScanFlags): Promise<Reading> {
  const home = homeOf(file, cwd);
  let reading = await readProject(file, home, home, flags);
  // Patterns that start above the ESLint config need a config of ours up there.
  const start = path.resolve(home, stringsOf(reading.migration.scopes.allSettings['boundaries/root-path'])[0] ?? '');
  if (foldersUpward(home).indexOf(start) > 0) reading = await readProject(file, home, start, flags);
  const { migration, ignores, left } = reading;
  const { root, scopes, draft } = migration;

  const known = PLUGINS.flatMap(({ ruleIds }) => ruleIds);
  const carried = known.filter((id) => scopes.usesOf(id, () => true).length > 0);
  if (carried.length === 0) throw nothingToCarry(fromNative(root, file), left);
  carryIgnores(migration, ignores);
  carryResolver(migration);
  for (const plugin of PLUGINS) if (plugin.ruleIds.some((id) => carried.includes(id))) plugin.carry(migration);
  listOtherRules(migration, known);
  listComments(migration);
  return { root, draft, carried: carried.filter((id) => !left.has(id)), left, notes: migration.notes };
}

async function readProject(
  file: string,
  home: string,
  root: string,
  flags: ScanFlags,
): Promise<{ migration: Migration; ignores: readonly string[]; left: Map<string, string> }> {
  const left = new Map<string, string>();
  const noteOmission: NoteOmission = (name, why) => void left.set(name, left.get(name) ?? why);
  const scanned = await scanPlainly(root, flags);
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
    notes: [],
  };
  return { migration, ignores: reader.ignores, left };
}

function nothingToCarry(file: string, left: ReadonlyMap<string, string>): ArchCheckError {
  const plugins = 'eslint-plugin-boundaries, its kin or Nx, and none that restricts imports';
  const hints = Array.from(left, ([name, why]) => `\n  ${name}: ${why}`).join('');
  return new ArchCheckError(
    'usage',
    `${file} turns on no rule of ${plugins}. Name another config, or run "arch-check init" to start from your imports.${hints}`,
  );
}
