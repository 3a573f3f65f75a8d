// Babel's module-resolver plugin, and the `_moduleAliases` of the module-alias package.
import { childOf } from '../../../base/paths.js';
import { configsIn, foldersMatching } from './configs.js';
import { toRegExp } from './fold/builtins.js';
import { type Value, called, entriesOf, fieldAt, fields, fromJson, listOf, textsOf } from './fold/values.js';
import { aliasOf, folderFrom, forEachTarget, forTests, pathAliasesOf, pathFrom, searchIn } from './rewrites.js';
import type { Config, Home, Rewrite, Tool } from './tool.js';

const BABEL = /^(?:\.babelrc|babel\.config)(?:\.json|\.[cm]?[jt]s)?$/;

export function babelTools(home: Home): Tool[] {
  const { folder, manifest } = home;
  const file = childOf(folder, 'package.json');
  const configs = [...configsIn(home, BABEL), { file, value: fromJson(manifest.babel) }];
  const rewrites = [
    ...configs.flatMap((config) => babelAliases(config, home)),
    ...pathAliasesOf(fromJson(manifest['_moduleAliases']), file, folder),
    ...textsOf(fromJson(manifest['_moduleDirectories'])).map((written) => searchIn(pathFrom(folder, written))),
  ];
  return [{ rewrites }];
}

function babelAliases({ file, value }: Config, home: Home): Rewrite[] {
  const api = fields({ env: ([name]) => (name === undefined ? 'production' : listOf(name).includes('production')) });
  const config = called(value, api);
  const inSection = (section: Value): Rewrite[] =>
    listOf(fieldAt(section, 'plugins')).flatMap((plugin) => {
      const [name, options] = listOf(plugin);
      return typeof name === 'string' && name.includes('module-resolver') ? resolverAliases(options, file, home) : [];
    });
  return [
    ...[config, ...listOf(fieldAt(config, 'overrides'))].flatMap(inSection),
    ...entriesOf(fieldAt(config, 'env')).flatMap(([name, section]) => forTests(inSection(section), name === 'test')),
  ];
}

function resolverAliases(options: Value, file: string, home: Home): Rewrite[] {
  const cwd = fieldAt(options, 'cwd');
  const base = (cwd === 'babelrc' || cwd === 'packagejson' ? undefined : folderFrom(home.folder, cwd)) ?? home.folder;
  const aliases = listOf(fieldAt(options, 'alias')).flatMap(entriesOf);
  const roots = textsOf(fieldAt(options, 'root')).flatMap((root) => foldersMatching(home, pathFrom(base, root)));
  return [
    ...aliases.flatMap(([key, targets]) =>
      forEachTarget(key, targets, file, (target) => babelAlias(key, target, file, base)),
    ),
    ...roots.map(searchIn),
  ];
}

/** A key that starts with `^` or ends with `$` is a regex, and `\1` in its target is a group. */
function babelAlias(key: string, target: string, file: string, base: string): Rewrite[] {
  if (!/^\^|\$$/.test(key)) return [aliasOf(key, target, `in ${file}`, base)];
  const pattern = toRegExp(key);
  if (!pattern) return [];
  const apply = (specifier: string): string | undefined => {
    const groups = pattern.exec(specifier);
    return groups ? target.replace(/\\(\d+)/g, (_, index: string) => groups[Number(index)] ?? '') : undefined;
  };
  return [{ via: `the alias "${key}" in ${file}`, base, apply }];
}
