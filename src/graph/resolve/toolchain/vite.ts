// Vite, and the tools that hold a Vite config: Vitest, Astro and electron-vite.
import { childOf, joinPath } from '../../../base/paths.js';
import { configsIn, filesIn, isTestConfig, namedInScripts, readConfigs, scriptNamed } from './configs.js';
import { buildArguments } from './fold/builtins.js';
import { type Value, called, fieldAt, fields, listOf } from './fold/values.js';
import { aliasesOf, folderFrom, forTests } from './rewrites.js';
import type { Config, Home, Rewrite, Tool } from './tool.js';

const VITE = scriptNamed('vite(?:st)?\\.(?:.+\\.)?config(?:\\.[^.]+)?');
const ASTRO = scriptNamed('astro\\.config');
const ELECTRON = scriptNamed('electron\\.vite\\.config');

export function viteFiles(home: Home): string[] {
  const named = namedInScripts(home, /(?<!-)\bvite(?:st)?\b/).map((file) => joinPath(home.folder, file));
  // `vite.config.ts` comes before `vite.lib.config.ts` and `vite.config.lib.ts`.
  return [...filesIn(home, VITE).toSorted((a, b) => a.length - b.length), ...named];
}

export function viteTools(home: Home): Tool[] {
  const rewrites = [
    ...readConfigs(home, viteFiles(home)).flatMap(({ file, value }) => viteAliases(value, file, home.folder)),
    ...configsIn(home, ASTRO).flatMap(({ file, value }) => viteAliases(fieldAt(value, 'vite'), file, home.folder)),
  ];
  return [{ rewrites }, ...configsIn(home, ELECTRON).flatMap((config) => electronTools(config, home.folder))];
}

export function viteAliases(exported: Value, file: string, folder: string): Rewrite[] {
  const config = called(exported, buildArguments());
  const root = folderFrom(folder, fieldAt(config, 'root')) ?? folder;
  const aliases = [config, ...addedByPlugins(config)].flatMap((part) =>
    aliasesOf(fieldAt(part, 'resolve', 'alias'), file, root),
  );
  return [
    ...forTests(aliases, isTestConfig(file)),
    ...forTests(aliasesOf(fieldAt(config, 'test', 'alias'), file, root)),
  ];
}

/** The parts of a config that its plugins return from their hook `config`. */
export function addedByPlugins(config: Value): Value[] {
  return listOf(fieldAt(config, 'plugins'))
    .flatMap(listOf)
    .map((plugin) => called(fieldAt(plugin, 'config'), fields(), buildArguments()));
}

/** The three processes often give one key different targets, so each has the first word in its own folder. */
function electronTools({ file, value }: Config, folder: string): Tool[] {
  const config = called(value, buildArguments());
  return ['renderer', 'main', 'preload'].flatMap((name) => {
    const section = fieldAt(config, name);
    const rewrites = viteAliases(section, file, folder);
    const within = folderFrom(folder, fieldAt(section, 'root')) ?? childOf(folder, `src/${name}`);
    return [{ rewrites, within }, { rewrites }];
  });
}
