// Sheriff, as a source of `migrate`.
import fs from 'node:fs';
import path from 'node:path';
import { isSourceFile, joinPath, nameOf } from '../../../base/paths.js';
import type { Graph } from '../../../graph/types.js';
import { type Draft, emptyDraft } from '../draft.js';
import { literalGlob } from '../globs.js';
import type { NoteOmission } from '../omissions.js';
import { type Reading, type ScanFlags, type Source, scanPlainly } from '../source.js';
import { topOf, topsReached } from '../top-folders.js';
import { carryDepRules } from './dep-rules.js';
import { carryEncapsulation } from './encapsulation.js';
import { layOut } from './layout.js';
import { Fault, type Sheriff, configError, loadSheriff } from './load.js';
import { type ModuleKey, readModules, taggedKeys } from './modules.js';
import { widened } from './tags.js';

export const sheriffSource: Source = {
  configsIn: (folder) => [path.join(folder, 'sheriff.config.ts')].filter((file) => fs.existsSync(file)),
  claims: (file) => /^sheriff\b.*\.[cm]?[jt]s$/.test(path.basename(file)),
  read: (file, _, flags) =>
    read(file, flags).catch((error: unknown) => {
      throw error instanceof Fault ? configError(file, error) : error;
    }),
};

async function read(file: string, flags: ScanFlags): Promise<Reading> {
  const root = path.dirname(file);
  const sheriff = await loadSheriff(file);
  const left = new Map<string, string>();
  const omit: NoteOmission = (name, why) => left.set(name, why);
  const keys = readModules(sheriff, omit);
  const { graph } = await scanPlainly(root, flags);
  const tops = usesEslintPlugin(root) ? [] : topFolders(sheriff, keys, graph, omit);
  const files = graph.files
    .map((source) => source.path)
    .filter((name) => tops.length === 0 || tops.includes(topOf(name)));
  const layout = layOut(sheriff, keys, files);

  const draft = emptyDraft();
  draft.include.push(...tops.map(literalGlob));
  for (const { name, dirs, except, tags } of layout.groups)
    draft.boundaries.set(name, {
      dir: dirs.length === 1 ? dirs[0] : dirs,
      except: except.length > 0 ? except : undefined,
      separate: dirs.some((dir) => !dir.includes('<') && (dirs.length > 1 || dir.includes('*'))) || undefined,
      standalone: name !== 'root' || undefined,
      tags,
    });
  const words = [...new Set([...sheriff.words, ...layout.modules.map(({ folder }) => nameOf(folder))])];
  carryDepRules(draft, sheriff, layout.groups, words, omit);
  carryEncapsulation(draft, sheriff, layout, omit);
  ignoreExtensions(draft, sheriff, omit);
  if (!sheriff.autoTagging) omit('autoTagging: false', 'a module without tags is no error here. It has the tag noTag');
  for (const name of sheriff.missing)
    omit(`what comes from ${name}`, 'it is not installed. Install it, and migrate again');
  for (const key of sheriff.unknownKeys) omit(key, 'this setting is not known');
  return { root, draft, carried: ['modules', 'depRules', 'encapsulation'], left };
}

/** The plugin judges every file, whatever the entries are. */
function usesEslintPlugin(root: string): boolean {
  const manifest = path.join(root, 'package.json');
  return fs.existsSync(manifest) && fs.readFileSync(manifest, 'utf8').includes('@softarc/eslint-plugin-sheriff');
}

/** The folders at the top that the entries reach or `modules` names. None stands for all. */
function topFolders({ entries }: Sheriff, keys: readonly ModuleKey[], graph: Graph, omit: NoteOmission): string[] {
  const starts = entries.map((entry) => joinPath('', entry));
  const missing = starts.filter((entry) => !graph.files.some((file) => file.path === entry));
  for (const entry of missing) omit(`the entry ${entry}`, 'there is no such file, so all files are judged');
  if (entries.length === 0 || missing.length > 0) return [];
  const reached = topsReached(starts, graph);
  const named = taggedKeys(keys).map((key) => topOf(widened(key.path)));
  const isAll = named.some((top) => top.includes('*')) || graph.files.some((file) => reached.includes(file.path));
  return isAll ? [] : [...new Set([...reached, ...named])];
}

function ignoreExtensions(draft: Draft, { ignoredExtensions }: Sheriff, omit: NoteOmission): void {
  const all = [...new Set(ignoredExtensions.map((extension) => extension.toLowerCase()))];
  const assets = all.filter((extension) => /^\w+$/.test(extension) && !isSourceFile(`a.${extension}`));
  for (const extension of all.filter((other) => !assets.includes(other)))
    omit(`ignoreFileExtensions "${extension}"`, 'only assets are left out, since an ignored source file is not read');
  if (assets.length > 0) draft.ignore.push(assets.length === 1 ? `**/*.${assets[0]}` : `**/*.{${assets.join(',')}}`);
  if (!all.includes('json')) draft.checks.entry = ['error', { assets: true }];
}
