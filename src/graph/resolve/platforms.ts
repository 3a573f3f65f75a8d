// React Native loads `button.ios.ts` or `button.android.ts` for `./button`, so one import can lead to several files.
import { memoize, once } from '../../base/collections.js';
import { PLATFORMS, folderOf, nameOf, withoutExtension, withoutPlatform } from '../../base/paths.js';
import type { Resolution } from '../types.js';
import type { ResolveContext } from './context.js';
import { lookUp } from './lookup.js';
import { declaredDependency } from './packages/manifests.js';
import type { Site } from './site.js';

const SUFFIXES = PLATFORMS.map((platform) => (platform === 'web' ? ['.web', ''] : [`.${platform}`, '.native', '']));
/** An image may exist only for some screen densities. */
const DENSITIES = ['@1x', '@1.5x', '@2x', '@3x', '@4x'];

/** Adds to the plain resolution of a specifier the files of each platform. */
export function createPlatformLookup(
  context: ResolveContext,
): (specifier: string, site: Site, plain: Resolution) => Resolution {
  const names = once(() => new Set(context.files.filter((file) => withoutPlatform(file) !== file).map(moduleName)));
  const isNative = memoize((folder: string) => {
    const around = context.manifests.packagesAround(folder);
    return ['react-native', 'expo'].some((name) => declaredDependency(around, name));
  });

  return (specifier, site, plain) => {
    if (plain.origin === 'core' || !isNative(site.folder)) return plain;
    const isImage = plain.origin === 'unresolved' && /\.(?:png|jpe?g|gif|webp)$/.test(specifier);
    const path = plain.origin === 'local' ? plain.to! : (plain.place ?? specifier);
    if (!isImage && !names().has(moduleName(path))) return plain;
    const found = (isImage ? [[...DENSITIES, '.ios', '.android']] : SUFFIXES)
      .map((suffixes) => lookUp(context, specifier, { ...site, suffixes }))
      .filter(({ origin }) => origin === 'local');
    const byFile = new Map([...(plain.origin === 'local' ? [plain] : []), ...found].map((one) => [one.to, one]));
    const [first = plain, ...others] = byFile.values();
    if (others.length === 0) return first;
    return { ...first, platforms: [first, ...others].map((one) => ({ ...one, isOneOfSeveral: true })) };
  };
}

/** `button` for `button.ios.ts` and for `button/index.ios.ts`. */
function moduleName(file: string): string {
  const name = nameOf(withoutExtension(withoutPlatform(file)));
  return name === 'index' ? nameOf(folderOf(file)) : name;
}
