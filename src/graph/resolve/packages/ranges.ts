import type semverSatisfies from 'semver/functions/satisfies.js';
import type semverIntersects from 'semver/ranges/intersects.js';
import { loadNow } from '../../../base/on-demand.js';

/** What the value of a dependency in `package.json` asks for. */
export type Source =
  | { readonly kind: 'folder'; readonly path: string }
  | { readonly kind: 'workspace'; readonly name: string; readonly range: string }
  | { readonly kind: 'registry'; readonly name: string; readonly range: string; readonly isAlias: boolean }
  /** Git, a tarball, JSR or a patched copy: never a member. */
  | { readonly kind: 'remote'; readonly name: string };

export function sourceOf(name: string, value: string): Source {
  const path = /^(?:(?:file|link|portal):|(?=\.\.?(?:\/|$)))(.+)/.exec(value)?.[1];
  if (path !== undefined) return { kind: 'folder', path };
  const [, protocol, rest = ''] = /^(workspace|npm|jsr):(.*)$/s.exec(value) ?? [];
  if (protocol === undefined)
    return /[:/]/.test(value) ? { kind: 'remote', name } : { kind: 'registry', name, range: value, isAlias: false };
  const named = splitRange(rest);
  if (protocol === 'workspace')
    return named.range === undefined || rest[0] === '.'
      ? { kind: 'workspace', name, range: rest }
      : { kind: 'workspace', name: named.name, range: named.range };
  // Yarn and JSR also take a bare range after the protocol.
  const isBare = named.range === undefined && (rest === '' || rest === 'latest' || isVersionRange(rest));
  const target = isBare ? { name, range: rest } : { name: named.name, range: named.range ?? '*' };
  return protocol === 'jsr' ? { kind: 'remote', name: target.name } : { kind: 'registry', ...target, isAlias: true };
}

/** `@a/b@^1` as the name `@a/b` and the range `^1`. */
export function splitRange(text: string): { name: string; range: string | undefined } {
  const at = text.indexOf('@', 1);
  return at < 0 ? { name: text, range: undefined } : { name: text.slice(0, at), range: text.slice(at + 1) };
}

/** False for a dist-tag such as `latest`, and for a package name such as `3d-view`. */
export function isVersionRange(range: string): boolean {
  return /^\s*(?:[\^~<>=]|(?:v?\d+|[*xX])(?:$|[\s|]|\.[\d*xX]))/.test(range);
}

export function satisfies(version: unknown, range: string): boolean {
  if (typeof version !== 'string') return false;
  if (range.replace(/^[\^~]/, '') === version) return true;
  if ((range === '*' || range === '') && !version.includes('-')) return true;
  return (loadNow('semver/functions/satisfies.js') as typeof semverSatisfies)(version, range, { loose: true });
}

export function overlap(a: string, b: string): boolean {
  if (a === b) return true;
  try {
    return (loadNow('semver/ranges/intersects.js') as typeof semverIntersects)(a, b, { loose: true });
  } catch {
    return false;
  }
}
