// Files whose exports may be used without an import.
import { joinPath } from '../../../base/paths.js';
import { configsIn, declares, scriptNamed } from '../toolchain/configs.js';
import { fieldAt } from '../toolchain/fold/values.js';
import { isNuxtApp } from '../toolchain/nuxt.js';
import { folderFrom, pathFrom } from '../toolchain/rewrites.js';
import { textsIn } from './bundlers.js';
import { type EntrySite, dependsOn, filesMatching } from './entry-site.js';

const NUXT_FOLDERS = '**/{components,composables,utils,stores,store,shared/types}/**';
const NUXT_KEYS = ['imports.dirs', 'components', 'pinia.storesDirs', 'nitro.imports.dirs', 'extends', 'dir'];
const PLUGINS = ['unplugin-auto-import', 'unplugin-vue-components'];

export function autoImported(site: EntrySite): string[] {
  return [...(isNuxtApp(site) ? ofNuxt(site) : []), ...ofPlugins(site)];
}

function ofNuxt(site: EntrySite): string[] {
  const { folder } = site;
  const named = configsIn(site, scriptNamed('nuxt\\.config')).flatMap(({ value }) => {
    const source = folderFrom(folder, fieldAt(value, 'srcDir')) ?? joinPath(folder, 'app');
    return NUXT_KEYS.flatMap((key) => textsIn(fieldAt(value, ...key.split('.'))))
      .filter((written) => written !== '')
      .flatMap((written) => [folder, source].map((base) => pathFrom(base, written.replace(/^[~@]+\//, ''))));
  });
  const locales = dependsOn(site, '@nuxtjs/i18n') ? ['{i18n,locales,lang}/**'] : [];
  return [...filesMatching(site, [NUXT_FOLDERS, ...locales]), ...filesMatching(site, named, '')];
}

/** The plugins are often set up in a file beside the bundler's config, with options that do not fold. */
function ofPlugins(site: EntrySite): string[] {
  const hasConfig = site.names.some((name) => name.includes('.config.'));
  if (!PLUGINS.some((name) => declares(site, name) || (hasConfig && dependsOn(site, name)))) return [];
  const folders = filesMatching(site, ['*.config.*', '{vite,build,config,presets}/**'])
    .map((file) => site.tree.text(file) ?? '')
    .filter((text) => PLUGINS.some((name) => text.includes(name)))
    .flatMap((text) => text.match(/\b(?:dirs|globs)\s*:\s*(?:\[[^\]]*\]|.*)/g) ?? [])
    .flatMap((option) => [...option.matchAll(/["'`]([^"'`!]+)["'`]/g)].map((match) => match[1]!));
  const usual = dependsOn(site, 'unplugin-vue-components') ? ['src/components'] : [];
  return filesMatching(site, [...usual, ...folders]);
}
