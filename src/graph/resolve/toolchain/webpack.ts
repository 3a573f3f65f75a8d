// webpack and Rspack, and the tools that let a project change their config.
import { childOf, joinPath } from '../../../base/paths.js';
import { configsIn, declares, filesIn, isTestConfig, namedInScripts, readConfigs, scriptNamed } from './configs.js';
import { buildArguments } from './fold/builtins.js';
import { type Fields, type Value, called, fieldAt, fields, listOf, textsOf, toAbsolute } from './fold/values.js';
import { aliasesOf, builtInAlias, forTests, pathFrom, searchIn } from './rewrites.js';
import type { Config, Home, Rewrite, Tool } from './tool.js';

const WEBPACK = scriptNamed('(?:webpack|rspack)\\..+');
const CONFIG_FOLDERS = [
  'build',
  'config',
  'configs',
  'webpack',
  'config/webpack',
  'internals/webpack',
  '.erb/configs',
  '.electron-vue',
];

const WRAPPERS: readonly (readonly [name: RegExp, read: (config: Config, folder: string) => Rewrite[]])[] = [
  [scriptNamed('vue\\.config'), vueCliAliases],
  [scriptNamed('craco\\.config'), cracoAliases],
  [scriptNamed('next\\.config'), nextAliases],
  [scriptNamed('rsbuild\\.config'), rsbuildAliases],
  [
    scriptNamed('config-overrides'),
    ({ file, value }, folder) => changesBy(fieldAt(value, 'webpack') ?? value, file, folder),
  ],
];

export function webpackTools(home: Home): Tool[] {
  const { folder } = home;
  const rewrites = [
    ...WRAPPERS.flatMap(([name, read]) => configsIn(home, name).flatMap((config) => read(config, folder))),
    ...readConfigs(home, webpackFiles(home)).flatMap((config) => plainAliases(config, folder)),
    ...(declares(home, '@vue/cli-service') ? [builtInAlias('Vue CLI', '@', childOf(folder, 'src'))] : []),
  ];
  return [{ rewrites }];
}

export function webpackFiles(home: Home): string[] {
  const { tree, folder } = home;
  const named = namedInScripts(home, /webpack|rspack/).map((file) => joinPath(folder, file));
  const usesIt = ['webpack', 'webpack-cli', '@rspack/core', '@rspack/cli'].some((name) => declares(home, name));
  const inFolders = (usesIt ? CONFIG_FOLDERS : []).flatMap((name) => {
    const inner = childOf(folder, name);
    const names = tree.find(inner)?.kind === 'd' ? [...tree.list(inner).keys()].toSorted() : [];
    const pattern = name.endsWith('webpack') ? /\.[cm]?[jt]s$/ : WEBPACK;
    return names.filter((file) => pattern.test(file)).map((file) => childOf(inner, file));
  });
  return [...filesIn(home, WEBPACK), ...named, ...inFolders];
}

function plainAliases({ file, value }: Config, folder: string): Rewrite[] {
  const run = (config: Value): Value => called(config, undefined, buildArguments());
  const rewrites = listOf(run(value)).flatMap((config) => resolveSection(run(config), file, folder));
  return forTests(rewrites, isTestConfig(file));
}

function resolveSection(config: Value, file: string, folder: string): Rewrite[] {
  const modules = textsOf(fieldAt(config, 'resolve', 'modules'));
  const searches = modules
    .filter((written) => !written.includes('node_modules'))
    .map((written) => searchIn(pathFrom(folder, written)));
  return [...aliasesOf(fieldAt(config, 'resolve', 'alias'), file, folder), ...searches];
}

/** What a hook adds. It is a part of a config, or a function that changes the config it is given or returns another. */
export function changesBy(hook: Value, file: string, folder: string): Rewrite[] {
  const given = fields({ resolve: fields({ alias: fields(), modules: [] }) });
  return [called(hook, given, fields({ dir: toAbsolute(folder) })), given].flatMap((config) =>
    resolveSection(config, file, folder),
  );
}

/** Stands in for the config of webpack-chain, as far as it concerns resolution. */
function chainChanges(hook: Value, file: string, folder: string): Rewrite[] {
  const [alias, modules]: [Fields, Value[]] = [fields(), []];
  const [resolve, aliasChain, modulesChain] = [fields(), fields(), fields()];
  const method = (chain: Fields, name: string, change: (first: Value, second: Value) => unknown): void =>
    void chain.set(name, ([first, second]) => (change(first, second), chain));
  method(aliasChain, 'set', (key, target) => typeof key === 'string' && alias.set(key, target));
  method(aliasChain, 'merge', (more) => more instanceof Map && more.forEach((target, key) => alias.set(key, target)));
  method(aliasChain, 'delete', (key) => typeof key === 'string' && alias.delete(key));
  method(modulesChain, 'add', (written) => modules.push(written));
  method(modulesChain, 'prepend', (written) => modules.unshift(written));
  resolve
    .set(
      'alias',
      aliasChain.set('end', () => resolve),
    )
    .set(
      'modules',
      modulesChain.set('end', () => resolve),
    );
  called(hook, fields({ resolve }));
  return resolveSection(fields({ resolve: fields({ alias, modules }) }), file, folder);
}

function vueCliAliases({ file, value }: Config, folder: string): Rewrite[] {
  const config = called(value);
  return [
    ...changesBy(fieldAt(config, 'configureWebpack'), file, folder),
    ...chainChanges(fieldAt(config, 'chainWebpack'), file, folder),
  ];
}

function cracoAliases({ file, value }: Config, folder: string): Rewrite[] {
  const section = fieldAt(called(value), 'webpack');
  return [
    ...changesBy(fieldAt(section, 'configure'), file, folder),
    ...aliasesOf(fieldAt(section, 'alias'), file, folder),
  ];
}

function nextAliases({ file, value }: Config, folder: string): Rewrite[] {
  const config = called(value);
  return [
    ...changesBy(fieldAt(config, 'webpack'), file, folder),
    ...aliasesOf(fieldAt(config, 'turbopack', 'resolveAlias'), file, folder),
    ...aliasesOf(fieldAt(config, 'experimental', 'turbo', 'resolveAlias'), file, folder),
  ];
}

function rsbuildAliases({ file, value }: Config, folder: string): Rewrite[] {
  const config = called(value, buildArguments());
  const aliases = ['resolve', 'source'].flatMap((section) => {
    const given = fields();
    return aliasesOf(called(fieldAt(config, section, 'alias'), given) ?? given, file, folder);
  });
  return [
    ...aliases,
    ...changesBy(fieldAt(config, 'tools', 'rspack'), file, folder),
    ...chainChanges(fieldAt(config, 'tools', 'bundlerChain'), file, folder),
  ];
}
