// Vite, and the tools that hold a Vite config: Vitest, Astro and electron-vite.
import { childOf, joinPath } from '../../../base/paths.js';
import { configsIn, filesIn, isTestConfig, namedInScripts, readConfigs, scriptNamed } from './configs.js';
import { buildArguments } from './fold/builtins.js';
import { type Value, called, fieldAt } from './fold/values.js';
import { aliasesOf, folderFrom, forTests } from './rewrites.js';
import type { Config, Home, Rewrite, Tool } from './tool.js';

const VITE = scriptNamed('vite(?:st)?\\.(?:.+\\.)?config(?:\\.[^.]+)?');
const ASTRO = scriptNamed('astro\\.config');
const ELECTRON = scriptNamed('electron\\.vite\\.config');

export function viteTools(home: Home): Tool[] {
  const named = namedInScripts(home, /(?<!-)\bvite(?:st)?\b/).map((file) => joinPath(home.folder, file));
  // `vite.config.ts` comes before `vite.lib.config.ts` and `vite.config.lib.ts`.
  const files = [...filesIn(home, VITE).toSorted((a, b) => a.length - b.length), ...named];
  const rewrites = [
    ...readConfigs(home, files).flatMap(({ file, value }) => viteAliases(value, file, home.folder)),
    ...configsIn(home, ASTRO).flatMap(({ file, value }) => viteAliases(fieldAt(value, 'vite'), file, home.folder)),
  ];
  return [{ rewrites }, ...configsIn(home, ELECTRON).flatMap((config) => electronTools(config, home.folder))];
}

export function viteAliases(exported: Value, file: string, folder: string): Rewrite[] {
  const config = called(exported, buildArguments());
  const root = folderFrom(folder, fieldAt(config, 'root')) ?? folder;
  return [
    ...forTests(aliasesOf(fieldAt(config, 'resolve', 'alias'), file, root), isTestConfig(file)),
    ...forTests(aliasesOf(fieldAt(config, 'test', 'alias'), file, root)),
  ];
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
