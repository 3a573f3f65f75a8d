// The shapes in which tools write aliases.
import { joinPath } from '../../../base/paths.js';
import { bestPattern, fillPattern } from '../specifier.js';
import { type Value, entriesOf, fieldAt, fromAbsolute, listOf, textsOf, toAbsolute } from './fold/values.js';
import type { Rewrite } from './tool.js';

/** A key covers itself and what lies below it. It may end in `$` (only itself) or `/`, or hold a `*`. */
export function replaceKey(key: string, target: string, specifier: string): string | undefined {
  if (key.includes('*')) {
    const match = bestPattern([key], specifier);
    return match && (target.includes('*') ? fillPattern(target, match.star) : `${target}/${match.star}`);
  }
  if (key.length > 1 && key.endsWith('$')) return specifier === key.slice(0, -1) ? target : undefined;
  if (!specifier.startsWith(key)) return undefined;
  const rest = specifier.slice(key.length);
  if (key.endsWith('/')) return `${target.replace(/\/$/, '')}/${rest}`;
  return rest === '' || rest[0] === '/' ? target + rest : undefined;
}

export function aliasOf(key: string | RegExp, target: string, source: string, base: string): Rewrite {
  const via = `the alias "${String(key)}" ${source}`;
  if (typeof key === 'string') return { via, base, apply: (specifier) => replaceKey(key, target, specifier) };
  return { via, base, apply: (specifier) => (key.test(specifier) ? specifier.replace(key, target) : undefined) };
}

/** What `make` gives for each target. Where none can be read, the key alone is kept, so that its imports are reported. */
export function forEachTarget(
  key: string | RegExp,
  targets: Value,
  file: string,
  make: (target: string) => Rewrite | Rewrite[],
): Rewrite[] {
  if (targets !== undefined) return textsOf(targets).flatMap(make);
  const { via, base, apply } = aliasOf(key, '', `in ${file}`, '');
  const prefixIn = (specifier: string): string =>
    typeof key === 'string' ? key.replace(/\/?\*.*|(?<=.)[/$]$/, '') : specifier.split('/')[0]!;
  const unreadPrefix = (specifier: string): string | undefined =>
    apply(specifier) === undefined ? undefined : prefixIn(specifier);
  return [{ via, base, apply: () => undefined, unreadPrefix }];
}

/** An object from keys to targets, or a list of `{ find, replacement }` or `{ name, alias }`. */
export function aliasesOf(value: Value, file: string, base: string): Rewrite[] {
  const pairs = Array.isArray(value) ? value.map(pairOf) : entriesOf(value);
  return pairs.flatMap(([key, targets]) =>
    (typeof key === 'string' && key !== '') || key instanceof RegExp
      ? forEachTarget(key, targets, file, (target) => aliasOf(key, target, `in ${file}`, base))
      : [],
  );
}

function pairOf(item: Value): [key: Value, targets: Value] {
  return [fieldAt(item, 'find') ?? fieldAt(item, 'name'), fieldAt(item, 'replacement') ?? fieldAt(item, 'alias')];
}

/** For tools whose targets are always paths, also without a leading `./`. */
export function pathAliasesOf(value: Value, file: string, base: string): Rewrite[] {
  return entriesOf(value).flatMap(([key, targets]) =>
    forEachTarget(key, targets, file, (target) => aliasOf(key, toAbsolute(pathFrom(base, target)), `in ${file}`, base)),
  );
}

/** An alias that a framework has without being told. */
export function builtInAlias(framework: string, key: string, folder: string): Rewrite {
  return aliasOf(key, toAbsolute(folder), `of ${framework}`, folder);
}

export function searchIn(folder: string): Rewrite {
  return { base: folder, apply: (specifier) => `./${specifier}` };
}

export function pathFrom(base: string, written: string): string {
  return fromAbsolute(written) ?? joinPath(base, written);
}

/** The folder that a setting names, if it can be read. */
export function folderFrom(base: string, value: Value): string | undefined {
  const [written] = listOf(value);
  return typeof written === 'string' ? pathFrom(base, written) : undefined;
}

export function forTests(rewrites: readonly Rewrite[], isForTests = true): Rewrite[] {
  return rewrites.map((rewrite) => ({ ...rewrite, isForTests }));
}
