// `declare module 'x'` says that some tool provides x. Only the files' content shows that, so it follows resolution.
import type { Resolution } from '../types.js';
import { asProvided } from './specifier.js';

/** The resolutions, with each that is unaccounted for and that a declaration covers turned into a package. */
export function withAmbientModules(
  resolutions: readonly Resolution[],
  declared: readonly string[],
): readonly Resolution[] {
  if (declared.length === 0) return resolutions;
  const names = new Set(declared);
  // `*.svg` gives types to files; it does not say that any exists.
  const patterns = declared.filter((name) => name.indexOf('*') > 0).map((name) => name.split('*') as [string, string]);
  return resolutions.map((resolution) => {
    const { unknownSpecifier: specifier, place } = resolution;
    if (specifier === undefined) return resolution;
    const fits = ([start, end]: [string, string]): boolean => specifier.startsWith(start) && specifier.endsWith(end);
    return names.has(specifier) || (place === undefined && patterns.some(fits)) ? asProvided(specifier) : resolution;
  });
}
