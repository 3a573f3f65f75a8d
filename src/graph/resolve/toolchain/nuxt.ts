import { childOf, nameOf } from '../../../base/paths.js';
import { isRelative } from '../specifier.js';
import { configsIn, declares, homeAt, scriptNamed, usesFramework } from './configs.js';
import { entriesOf, fieldAt, fromAbsolute, listOf, textsOf } from './fold/values.js';
import { aliasesOf, builtInAlias, folderFrom, pathFrom } from './rewrites.js';
import type { Config, Home, Rewrite, Tool } from './tool.js';
import { viteAliases } from './vite.js';

const NUXT = scriptNamed('nuxt\\.config');
const PROVIDED =
  /^#(?:app|imports|components|build|head|vue-router|app-manifest|internal|nitro|i18n|auth|auth-utils|content|image|mdc|supabase|ui|ui-pro|color-mode-options|tailwind-config|site-config|sitemap|og-image|pwa|gql|apollo|strapi|hub)(?:\/|$)/;

export function isNuxtApp(home: Home): boolean {
  return home.names.some((name) => NUXT.test(name)) || declares(home, 'nuxt');
}

export function nuxtTools(home: Home): Tool[] {
  if (!isNuxtApp(home) && !usesFramework(home, 'nuxt', NUXT)) return [];
  const [config] = configsIn(home, NUXT);
  const virtual = new Set(virtualNames(home, config));
  return [
    {
      rewrites: [...ownAliases(home, config), ...layersOf(home, config).flatMap(layerAliases)],
      provides: (specifier) => PROVIDED.test(specifier) || virtual.has(specifier),
    },
  ];
}

function ownAliases({ folder }: Home, config: Config | undefined): Rewrite[] {
  const source = folderFrom(folder, fieldAt(config?.value, 'srcDir'));
  const sources = source === undefined ? [childOf(folder, 'app'), folder] : [source];
  return [
    ...(config ? writtenAliases(config, folder) : []),
    ...['~', '@'].flatMap((key) => sources.map((target) => builtInAlias('Nuxt', key, target))),
    ...['~~', '@@'].map((key) => builtInAlias('Nuxt', key, folder)),
    ...['shared', 'server'].map((name) => builtInAlias('Nuxt', `#${name}`, childOf(folder, name))),
  ];
}

function writtenAliases({ file, value }: Config, folder: string): Rewrite[] {
  return [
    ...aliasesOf(fieldAt(value, 'alias'), file, folder),
    ...aliasesOf(fieldAt(value, 'nitro', 'alias'), file, folder),
    ...viteAliases(fieldAt(value, 'vite'), file, folder),
  ];
}

/** The folders in `layers`, and the local ones that `extends` names. */
function layersOf(home: Home, config: Config | undefined): Home[] {
  const named = listOf(fieldAt(config?.value, 'extends'))
    .flatMap((item) => textsOf(item).slice(0, 1))
    .filter((written) => isRelative(written) || fromAbsolute(written) !== undefined)
    .map((written) => pathFrom(home.folder, written));
  const folders = new Set([...pathsIn(home, childOf(home.folder, 'layers')), ...named]);
  return [...folders].flatMap((folder) => homeAt(home.tree, home.manifests, folder) ?? []);
}

function layerAliases(layer: Home): Rewrite[] {
  return configsIn(layer, NUXT).flatMap((config) => {
    const [name = nameOf(layer.folder)] = textsOf(fieldAt(config.value, '$meta', 'name'));
    return [builtInAlias('Nuxt', `#layers/${name}`, layer.folder), ...writtenAliases(config, layer.folder)];
  });
}

/** Modules without a file, which the config or one of the project's own modules registers. */
function virtualNames(home: Home, config: Config | undefined): string[] {
  const { tree, folder } = home;
  const modules = pathsIn(home, childOf(folder, 'modules')).flatMap((entry) => [entry, `${entry}/index.ts`]);
  const files = [...(config ? [config.file] : []), ...modules].filter((file) => tree.find(file)?.kind === 'f');
  const assigned = files.flatMap((file) => [...(tree.text(file) ?? '').matchAll(/\bvirtual!?\[['"]([^'"]+)/g)]);
  return [
    ...entriesOf(fieldAt(config?.value, 'nitro', 'virtual')).map(([name]) => name),
    ...assigned.map(([, name]) => name!),
  ];
}

function pathsIn({ tree }: Home, folder: string): string[] {
  return tree.find(folder)?.kind === 'd'
    ? [...tree.list(folder).keys()].toSorted().map((name) => childOf(folder, name))
    : [];
}
