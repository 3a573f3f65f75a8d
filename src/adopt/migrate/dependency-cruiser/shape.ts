// The form of a dependency-cruiser config. Keys that are not named here are kept, so that they can be listed.
import * as v from 'valibot';

type Patterns = string | string[];

export interface Paths {
  readonly path?: Patterns;
  readonly pathNot?: Patterns;
  readonly [other: string]: unknown;
}

export interface Target extends Paths {
  readonly dependencyTypes?: string[];
  readonly dependencyTypesNot?: string[];
}

export interface Rule {
  readonly name?: string;
  readonly comment?: string;
  readonly severity?: string;
  readonly scope?: string;
  readonly module?: unknown;
  readonly from?: Paths;
  readonly to?: Target;
}

export interface Options {
  readonly includeOnly?: Patterns | Paths;
  readonly exclude?: Patterns | Paths;
  readonly doNotFollow?: Patterns | Paths;
  readonly tsConfig?: { readonly fileName?: string };
  readonly exoticRequireStrings?: string[];
  readonly [other: string]: unknown;
}

export interface CruiserConfig {
  readonly extends?: Patterns;
  readonly forbidden?: readonly Rule[];
  readonly required?: readonly Rule[];
  readonly allowed?: readonly Rule[];
  readonly allowedSeverity?: string;
  readonly options?: Options;
}

function compiles(source: string): boolean {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}

const text = v.string('expected a string');
const words = v.optional(v.array(text, 'expected a list'));
const regex = v.pipe(
  text,
  v.check(compiles, ({ input }) => `"${input}" is no regular expression`),
);
const patterns = v.lazy((value) => (Array.isArray(value) ? v.array(regex) : regex));
const object = (entries: v.ObjectEntries): v.GenericSchema => v.looseObject(entries, 'expected an object');
const paths = { path: v.optional(patterns), pathNot: v.optional(patterns) };
const filter = v.optional(
  v.lazy((value) => (typeof value === 'string' || Array.isArray(value) ? patterns : object(paths))),
);
const severity = v.optional(v.picklist(['error', 'warn', 'info', 'ignore'], 'expected error, warn, info or ignore'));
const rule = object({
  name: v.optional(text),
  comment: v.optional(text),
  severity,
  from: v.optional(object(paths)),
  to: v.optional(object({ ...paths, dependencyTypes: words, dependencyTypesNot: words })),
});
const rules = v.optional(v.array(rule, 'expected a list'));
const CONFIG = object({
  extends: v.optional(v.union([text, v.array(text)], 'expected a string or a list')),
  forbidden: rules,
  required: rules,
  allowed: rules,
  allowedSeverity: severity,
  options: v.optional(
    object({
      includeOnly: filter,
      exclude: filter,
      doNotFollow: filter,
      tsConfig: v.optional(object({ fileName: v.optional(text) })),
      exoticRequireStrings: words,
    }),
  ),
});

export function shapeFaults(value: unknown): { key: string; message: string }[] {
  return (v.safeParse(CONFIG, value).issues ?? []).map((issue) => ({
    key: (v.getDotPath(issue) ?? '').replace(/\.(\d+)/g, '[$1]'),
    message: `${issue.message}.`,
  }));
}
