import { isSourceFile } from '../../../base/paths.js';
import { filesIn, readConfigs, scriptNamed } from '../toolchain/configs.js';
import { buildArguments } from '../toolchain/fold/builtins.js';
import { type Value, called, entriesOf, fieldAt, listOf } from '../toolchain/fold/values.js';
import { folderFrom, pathFrom } from '../toolchain/rewrites.js';
import { addedByPlugins, viteFiles } from '../toolchain/vite.js';
import { webpackFiles } from '../toolchain/webpack.js';
import { type EntrySite, filesMatching } from './entry-site.js';
import { startsAt } from './html.js';

const BUNDLER = scriptNamed(
  '(?:webpack|rspack)\\..+|(?:vite|electron\\.vite|rollup|rolldown|rsbuild|rslib|tsup|tsdown|build|vue)\\.(?:.+\\.)?config(?:\\.[^.]+)?',
);
const KEYS =
  'entry entries entryPoints input pages source.entry build.lib.entry build.ssr build.rollupOptions.input build.rolldownOptions.input';

export function bundlerEntries(site: EntrySite): string[] {
  return readConfigs(site, [...filesIn(site, BUNDLER), ...viteFiles(site), ...webpackFiles(site)])
    .flatMap(({ value }) => listOf(called(value, buildArguments(), buildArguments())))
    .flatMap((config) => [
      config,
      ...addedByPlugins(config),
      ...['main', 'preload', 'renderer'].map((part) => fieldAt(config, part)),
    ])
    .flatMap((config) => {
      const base = folderFrom(site.folder, fieldAt(config, 'context')) ?? site.folder;
      const written = KEYS.split(' ').flatMap((key) => textsIn(called(fieldAt(config, ...key.split('.')))));
      return written.filter((text) => text[0] !== '!').map((text) => pathFrom(base, text));
    })
    .flatMap((path) => (/[*{]/.test(path) ? filesMatching(site, [path], '') : startsAt(site, path)))
    .filter(isSourceFile);
}

/** `room` ends the descent into a value that holds itself. */
export function textsIn(value: Value, room = 3): string[] {
  if (typeof value === 'string') return [value];
  const items = Array.isArray(value) ? value : entriesOf(value).map(([, item]) => item);
  return room === 0 ? [] : items.flatMap((item) => textsIn(item, room - 1));
}
