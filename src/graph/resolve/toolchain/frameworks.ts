// SvelteKit, Docusaurus and Umi. A fresh clone lacks the tsconfig in which they would list their aliases.
import { childOf } from '../../../base/paths.js';
import { configsIn, declares, scriptNamed, usesFramework } from './configs.js';
import { called, fieldAt, fields, listOf, toAbsolute } from './fold/values.js';
import { builtInAlias, folderFrom, pathAliasesOf } from './rewrites.js';
import type { Home, Tool } from './tool.js';
import { changesBy } from './webpack.js';

const SVELTE = scriptNamed('svelte\\.config');
const DOCUSAURUS = scriptNamed('docusaurus\\.config');

export function svelteKitTools(home: Home): Tool[] {
  if (!usesFramework(home, '@sveltejs/kit', SVELTE)) return [];
  const { folder } = home;
  const [config] = configsIn(home, SVELTE);
  const kit = fieldAt(config?.value, 'kit');
  const source = folderFrom(folder, fieldAt(kit, 'files', 'src')) ?? childOf(folder, 'src');
  const lib = folderFrom(folder, fieldAt(kit, 'files', 'lib')) ?? childOf(source, 'lib');
  const aliases = config ? pathAliasesOf(fieldAt(kit, 'alias'), config.file, folder) : [];
  return [{ rewrites: [...aliases, builtInAlias('SvelteKit', '$lib', lib)] }];
}

export function docusaurusTools(home: Home): Tool[] {
  const { folder } = home;
  const configs = configsIn(home, DOCUSAURUS);
  if (configs.length === 0 && !declares(home, '@docusaurus/core')) return [];
  const context = fields({ siteDir: toAbsolute(folder) });
  const ofPlugins = configs.flatMap(({ file, value }) =>
    listOf(fieldAt(called(value), 'plugins')).flatMap((plugin) =>
      changesBy(fieldAt(called(listOf(plugin)[0], context), 'configureWebpack'), file, folder),
    ),
  );
  // A site's own copy of a theme component takes the place of the original.
  const theme = builtInAlias('Docusaurus', '@theme', childOf(folder, 'src/theme'));
  return [
    {
      rewrites: [builtInAlias('Docusaurus', '@site', folder), theme, ...ofPlugins],
      provides: (specifier) =>
        /^@(?:theme|theme-original|theme-init|generated)\/|^@docusaurus\/(?:[A-Z]|[a-z]+[A-Z]|(?:router|constants)$)/.test(
          specifier,
        ),
    },
  ];
}

export function umiTools(home: Home): Tool[] {
  if (!declares(home, 'umi') && !declares(home, '@umijs/max')) return [];
  return [{ rewrites: [builtInAlias('Umi', '@', childOf(home.folder, 'src'))] }];
}
