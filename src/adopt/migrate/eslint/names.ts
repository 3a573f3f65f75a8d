import { isRecord } from '../../../base/collections.js';
import { BOUNDARIES_PACKAGES } from './installed.js';
import { standsInFor } from './run.js';

/** `airbnb` is `eslint-config-airbnb`, and `@acme` is `@acme/eslint-config`. */
export function packageName(short: string, kind: 'config' | 'plugin'): string {
  const [, scope = '', rest = ''] = /^(@[^/]+(?:\/|$))?(.*)$/s.exec(short)!;
  if (rest.startsWith(`eslint-${kind}`)) return short;
  return `${scope.replace(/(?<=[^/])$/, '/')}eslint-${kind}${rest && `-${rest}`}`;
}

/** A flat config may give a plugin any name. */
export function usualName(plugin: unknown): string | undefined {
  const missing = standsInFor(plugin);
  if (missing === '@nx/eslint-plugin') return '@nx';
  if (missing !== undefined)
    return BOUNDARIES_PACKAGES.includes(missing) ? 'boundaries' : /^eslint-plugin-([\w-]+)/.exec(missing)?.[1];
  const rules = isRecord(plugin) && isRecord(plugin.rules) ? Object.keys(plugin.rules) : [];
  if (rules.includes('no-unknown-files')) return 'boundaries';
  if (rules.includes('enforce') && rules.length <= 3) return 'import-boundaries';
  return rules.length === 1
    ? { 'strict-dependencies': 'strict-dependencies', jsdoc: 'import-access' }[rules[0]!]
    : undefined;
}
