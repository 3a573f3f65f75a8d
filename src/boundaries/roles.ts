import { CAPTURE, captureNames, captureSource } from '../base/captures.js';
import { memoize } from '../base/collections.js';
import { SLOT, exactPathRegExp, matchAny, pathRegExp } from '../base/glob.js';
import type { ResolvedConfig } from '../config/resolved.js';

export interface Roles {
  of(path: string): readonly string[];
  /** What the globs of the file's roles capture. */
  captured(path: string): Readonly<Record<string, string>>;
}

export function createRoles(config: ResolvedConfig): Roles {
  const roles = config.roles.map(({ value: { name, globs } }) => ({
    name,
    matches: matchAny(globs, roleRegExp),
    capturing: globs
      .filter((glob) => glob[0] !== '!' && captureNames(glob).length > 0)
      .map((glob) => ({ names: captureNames(glob), regExp: roleRegExp(glob) })),
  }));
  const matching = memoize((path: string) => roles.filter(({ matches }) => matches(path)));
  return {
    of: memoize((path) => matching(path).map(({ name }) => name)),
    captured: memoize((path) => {
      const pairs = matching(path).flatMap(({ capturing }) => {
        const { names = [], regExp } = capturing.find((glob) => glob.regExp.test(path)) ?? {};
        return names.map((name, index) => [name, regExp!.exec(path)!.groups![`c${index}`] ?? '']);
      });
      return Object.fromEntries(pairs);
    }),
  };
}

function roleRegExp(glob: string): RegExp {
  const globs = Array.from(glob.matchAll(CAPTURE), ([, , inner]) => inner);
  if (globs.length === 0) return pathRegExp(glob);
  let index = -1;
  const { source, flags } = exactPathRegExp(glob.replace(/\/$/, '/**/*').replace(CAPTURE, SLOT));
  const group = (_: string, slash = ''): string => {
    const whole = `(?<c${(index += 1)}>${captureSource(globs[index])})${slash}`;
    return globs[index] === '**' ? `(?:${whole})?` : whole;
  };
  return new RegExp(source.replace(/\uE000(\\\/)?/g, group), flags);
}
