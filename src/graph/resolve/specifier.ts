import { isBuiltin } from 'node:module';
import { folderOf, nameOf, withoutExtension, withoutPlatform } from '../../base/paths.js';
import type { Resolution } from '../types.js';

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:[/\\]|$)/.test(specifier);
}

/** `node:fs`, `virtual:pwa`, `https://…`; a drive letter is no scheme. */
export function hasScheme(specifier: string): boolean {
  return /^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(specifier);
}

/** Drops a bundler's loader prefixes, `?query` and `#fragment`. */
export function withoutDecoration(specifier: string): string {
  if (hasScheme(specifier)) return specifier;
  return specifier.slice(specifier.lastIndexOf('!') + 1).replace(/(?<=.)(?:\?|(?<!\/)#).*$/s, '');
}

/** `@a/b/c` as the name `@a/b` and the subpath `./c`; undefined for text that cannot name a package. */
export function splitPackage(specifier: string): { name: string; subpath: string } | undefined {
  const name = /^(?:@[\w-][\w.-]*\/[\w.-]+|[a-z\d][\w.-]*)(?=$|\/)/i.exec(specifier)?.[0];
  return name === undefined ? undefined : { name, subpath: `.${specifier.slice(name.length)}` };
}

export function asBuiltin(specifier: string): Resolution | undefined {
  const name = specifier.startsWith('node:') ? specifier : isBuiltin(specifier) ? `node:${specifier}` : undefined;
  return name === undefined ? undefined : { origin: 'core', to: name, packagePath: name };
}

export function asExternal(specifier: string): Resolution {
  const name = hasScheme(specifier) ? undefined : splitPackage(specifier)?.name;
  return { origin: 'external', to: name ?? specifier, packagePath: specifier };
}

export function asProvided(specifier: string): Resolution {
  return { ...asExternal(specifier), isProvided: true };
}

/** What follows the last `node_modules/` of a path. */
export function installedPart(file: string): string | undefined {
  return file.includes('node_modules/') ? /^(?:.*\/)?node_modules\/(.+)$/s.exec(file)?.[1] : undefined;
}

/**
 * Of keys with at most one `*`, the one with the longest fitting prefix, and the text that its `*` stands for.
 * At equal prefixes the compiler takes the first key, and Node the longest.
 */
export function bestPattern(
  keys: readonly string[],
  text: string,
  tie: 'first' | 'longest' = 'first',
): { key: string; star: string } | undefined {
  let best: { key: string; star: string } | undefined;
  for (const key of keys) {
    const at = key.indexOf('*');
    if (at < 0 && key === text) return { key, star: '' };
    const suffix = key.slice(at + 1);
    if (at < 0 || text.length < key.length - 1 || !text.startsWith(key.slice(0, at)) || !text.endsWith(suffix))
      continue;
    const lead = best ? at - best.key.indexOf('*') || (tie === 'longest' ? key.length - best.key.length : 0) : 1;
    if (lead > 0) best = { key, star: text.slice(at, text.length - suffix.length) };
  }
  return best;
}

export function fillPattern(pattern: string, star: string): string {
  return pattern.replaceAll('*', () => star);
}

/** `button` for `button.ios.ts` and for `button/index.ios.ts`. */
export function moduleNameOf(file: string): string {
  const name = nameOf(withoutExtension(withoutPlatform(file)));
  return name === 'index' ? nameOf(folderOf(file)) : name;
}
