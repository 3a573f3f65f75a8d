// React Native loads `button.ios.ts` or `button.android.ts` for `./button`, so one import can lead to several files.
import { PLATFORMS } from '../../base/paths.js';
import type { Resolution } from '../types.js';
import type { ResolveContext } from './context.js';
import { lookUp } from './lookup.js';
import { type Package, declaredDependency } from './packages/manifests.js';
import type { Site } from './site.js';
import { moduleNameOf } from './specifier.js';

const SUFFIXES = PLATFORMS.map((platform) => (platform === 'web' ? ['.web', ''] : [`.${platform}`, '.native', '']));
/** An image may exist only for some screen densities. */
const DENSITIES = ['@1x', '@1.5x', '@2x', '@3x', '@4x'];

const nativePackages = new WeakMap<readonly Package[], boolean>();

function isNative(around: readonly Package[]): boolean {
  if (!nativePackages.has(around))
    nativePackages.set(
      around,
      ['react-native', 'expo'].some((name) => declaredDependency(around, name)),
    );
  return nativePackages.get(around)!;
}

/** Adds to the plain resolution of a specifier the files of each platform. */
export function withPlatforms(context: ResolveContext, specifier: string, site: Site, plain: Resolution): Resolution {
  if (plain.origin === 'core' || !isNative(context.manifests.packagesAround(site.folder))) return plain;
  const isImage = plain.origin === 'unresolved' && /\.(?:png|jpe?g|gif|webp)$/.test(specifier);
  const path = plain.origin === 'local' ? plain.to! : (plain.place ?? specifier);
  if (!isImage && !context.platformModules().has(moduleNameOf(path))) return plain;
  const found = (isImage ? [[...DENSITIES, '.ios', '.android']] : SUFFIXES)
    .map((suffixes) => lookUp(context, specifier, { ...site, suffixes }))
    .filter(({ origin }) => origin === 'local');
  const byFile = new Map([...(plain.origin === 'local' ? [plain] : []), ...found].map((one) => [one.to, one]));
  const [first = plain, ...others] = byFile.values();
  if (others.length === 0) return first;
  return { ...first, platforms: [first, ...others].map((one) => ({ ...one, isOneOfSeveral: true })) };
}
