// Loads a root's config with its bases, and the subconfigs that it names.
import path from 'node:path';
import { once } from '../base/collections.js';
import { holdsConfig } from '../base/config-names.js';
import { describeProblem } from '../base/errors.js';
import { exactPathRegExp, expandBraces, matchAny, matchAnyList } from '../base/glob.js';
import { below, childOf, fromNative } from '../base/paths.js';
import { CHECKS } from '../checks/registry.js';
import { type BaseSearch, configAt, withBases } from '../config/extends.js';
import type { ConfigFiles } from '../config/files.js';
import { CONFIG_NAMES } from '../config/find.js';
import { loadConfigFile } from '../config/load.js';
import { resolveSubconfig } from '../config/rebase.js';
import { type ConfigSource, resolveConfig } from '../config/resolve.js';
import { type ResolvedConfig, stated } from '../config/resolved.js';
import type { Config } from '../config/types.js';
import { createIgnoreTest } from '../graph/files/gitignore.js';
import { type Tree, createTree } from '../graph/files/tree.js';
import { packageEntryAt } from '../graph/resolve/packages/package-file.js';

export interface Configs {
  readonly config: ResolvedConfig;
  /** The same as the user wrote it, with its bases merged in. */
  readonly written: Config;
  /** Outer ones first. */
  readonly subconfigs: readonly ResolvedConfig[];
  readonly notes: readonly string[];
}

export async function loadConfigs(own: ConfigSource, files: ConfigFiles): Promise<Configs> {
  const { root, overlay } = files;
  const tree = once(() => createTree(root, overlay));
  const search: BaseSearch = {
    files,
    checks: CHECKS,
    inWorkspace(specifier, folder) {
      const places = packageEntryAt(tree(), fromNative(root, folder), specifier);
      return places.map((place) => configAt(path.resolve(root, place), files)).find((file) => file !== undefined);
    },
  };
  const source = await withBases(own, search);
  const config = resolveConfig(source, CHECKS);
  const notes = [...(source.notes ?? [])];
  const subconfigs = new Map<string, ResolvedConfig>();
  const isIgnored = matchAnyList(config.graph.ignore);

  const pending = [{ source, config }];
  for (const outer of pending) {
    const globs = stated((outer.source.value as Config).subconfigs, ['subconfigs']);
    if (globs.length === 0) continue;
    const found = configsBelow(
      tree(),
      outer.config.folder,
      globs.map(({ value }) => value),
    );
    for (const { value, key } of globs) {
      const place = outer.config.place(key);
      const matches = matchAny([value], exactPathRegExp);
      if (
        value[0] !== '!' &&
        place.file === outer.config.file &&
        !found.some(({ folder }) => matches(below(outer.config.folder, folder)))
      )
        notes.push(describeProblem({ ...place, message: `no folder that matches "${value}" has a config.` }));
    }
    for (const { folder, file } of found.filter((one) => !subconfigs.has(one.folder) && !isIgnored(one.file))) {
      const inner = await withBases(await loadConfigFile(path.join(root, file), files), search);
      subconfigs.set(folder, resolveSubconfig(inner, folder, CHECKS));
      pending.push({ source: inner, config: subconfigs.get(folder)! });
      notes.push(...(inner.notes ?? []));
    }
  }
  return {
    config,
    written: source.value as Config,
    subconfigs: [...subconfigs.keys()].toSorted().map((folder) => subconfigs.get(folder)!),
    notes,
  };
}

/** The config of each folder that the globs match, as they start at `top`. What git ignores is passed over. */
function configsBelow(tree: Tree, top: string, globs: readonly string[]): { folder: string; file: string }[] {
  const matches = matchAny(globs, exactPathRegExp);
  const isGitIgnored = createIgnoreTest(tree);
  const wanted = globs.filter((glob) => glob[0] !== '!').flatMap(expandBraces);
  const maxDepth = Math.max(
    ...(wanted.length > 0 ? wanted : ['**']).map((glob) => (glob.includes('**') ? Infinity : glob.split('/').length)),
  );
  const found: { folder: string; file: string }[] = [];
  const folders = [{ folder: top, depth: 0 }];
  for (const { folder, depth } of folders) {
    const names = tree.list(folder);
    const isConfig = (name: string): boolean =>
      names.has(name) && (name !== 'package.json' || holdsConfig(tree.text(childOf(folder, name))));
    const name = depth > 0 && matches(below(top, folder)) ? CONFIG_NAMES.find(isConfig) : undefined;
    if (name !== undefined) found.push({ folder, file: childOf(folder, name) });
    for (const [inner, kind] of depth < maxDepth ? names : []) {
      const isEntered =
        kind === 'd' && inner !== 'node_modules' && inner !== '.git' && !isGitIgnored(childOf(folder, inner), true);
      if (isEntered) folders.push({ folder: childOf(folder, inner), depth: depth + 1 });
    }
  }
  return found;
}
