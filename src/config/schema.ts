// The one description of the config's form. Validation and the shipped JSON Schema both come from it.
import * as v from 'valibot';
import type { Complaint } from './resolved.js';
import {
  type Shape,
  choice,
  dictionary,
  either,
  expected,
  flag,
  isPlainObject,
  isString,
  list,
  object,
  oneOrMany,
  optional,
  text,
  texts,
} from './shapes.js';
import type { BoundaryConfig, Config, ForbidConfig, OverrideConfig, SelectorObject } from './types.js';

/** What the schema needs to know of a check. */
export interface CheckShape {
  readonly id: string;
  readonly summary: string;
  readonly options?: Record<string, Shape>;
}

type Entries<T> = Record<keyof T, Shape>;

const orNull = (shape: Shape): Shape => v.nullable(shape);
const inner: Shape = v.lazy(() => selectors);

const textsOrRegex: Shape = either(
  'a value, a list or { regex }',
  [isPlainObject, object({ regex: text })],
  [() => true, texts],
);

const selectorObject = object({
  boundary: optional(orNull(texts), "The file's own or an enclosing boundary; null for a file in none."),
  tag: optional(texts, "A tag of the file's own or an enclosing boundary."),
  nested: optional(flag, "false makes boundary and tag look at the file's own boundary only."),
  role: optional(texts, 'A key of roles.'),
  path: optional(textsOrRegex, 'Globs from the root, or { regex }.'),
  internalPath: optional(texts, "Globs from the folder of the file's own instance."),
  instance: optional(texts, "Globs for the folder of the file's own instance."),
  captured: optional(dictionary(texts), 'Captured values, by capture name.'),
  roleCaptured: optional(dictionary(texts), 'Values that the globs of its roles capture, by capture name.'),
  directive: optional(texts, 'A directive at the top of the file, such as "use client".'),
  parent: optional(orNull(inner), 'The nearest enclosing boundary; null for a top-level one.'),
  not: optional(inner, 'A selector that must not match.'),
  same: optional(texts, 'Capture names that both sides have, with equal values.'),
  relation: optional(texts, 'internal, child, descendant, parent, ancestor, sibling, uncle or nephew.'),
  origin: optional(texts, 'local, external, core or unresolved.'),
  package: optional(textsOrRegex, 'Package name patterns, or { regex }. A name covers its subpaths.'),
  declared: optional(texts, "How the importer's package.json lists the package: prod, dev, peer, optional or none."),
  specifier: optional(textsOrRegex, 'Globs over the specifier as written, or { regex }.'),
  kind: optional(texts, 'value or type.'),
  syntax: optional(
    texts,
    'import, export, export-all, dynamic, require, import-type, reference, worker, glob or mock.',
  ),
  names: optional(texts, 'Imported names; each is judged on its own.'),
} satisfies Entries<SelectorObject>);

export const selectors: Shape = oneOrMany(
  either('a name or a selector object', [isString, text], [isPlainObject, selectorObject]),
);

function ruleLists(entries: Shape, what: string): Record<'allow' | 'deny' | 'allowTypes', Shape> {
  return {
    allow: optional(entries, `${what} that it may import.`),
    deny: optional(entries, `${what} that it may not import.`),
    allowTypes: optional(entries, `${what} from which it may import types.`),
  };
}

const explained = {
  reason: optional(text, 'Why; printed with each finding.'),
  severity: optional(choice('error', 'warn'), 'The severity of its findings.'),
};

const flagOrGlobs = either('true or globs', [(value) => typeof value === 'boolean', flag], [() => true, texts]);

const boundary = object({
  dir: optional(texts, 'Folder patterns: literal except for *, **, {a,b} and <capture>.'),
  projects: optional(
    texts,
    'Folder patterns. Each workspace package, Nx or Rush project or Deno member there is an instance.',
  ),
  files: optional(texts, 'File patterns, for a boundary that is not a folder.'),
  except: optional(texts, 'Globs for matches of those patterns that do not count.'),
  separate: optional(flag, 'Each matched path is an instance, as if the pattern had a capture.'),
  standalone: optional(flagOrGlobs, 'It counts as top-level wherever it lies, or where it matches these globs.'),
  ...ruleLists(selectors, 'Boundaries and files'),
  packages: optional(object(ruleLists(texts, 'Packages')), 'Without this key every package is allowed.'),
  entry: optional(flagOrGlobs, 'The files that outsiders may import; true is the index file.'),
  private: optional(flag, 'Only files inside the enclosing boundary may import this one.'),
  alias: optional(text, 'Its import prefix, such as @domain.'),
  tags: optional(texts, 'Labels for selectors. They may hold captures: domain:<domain>.'),
  ...explained,
} satisfies Entries<BoundaryConfig>);

const from = optional(selectors, 'The importing files; every file by default.');

const forbidRule = object({
  name: optional(text, 'Shown in findings, and used in suppression comments.'),
  from,
  to: selectors,
  unless: optional(oneOrMany(object({ from, to: optional(selectors, 'The targets.') })), 'Exceptions.'),
  reach: optional(choice('direct', 'reexports', 'transitive'), 'How far an import is followed.'),
  stopAt: optional(selectors, 'Files that end a transitive chain, with no finding.'),
  ...explained,
} satisfies Entries<ForbidConfig>);

export function configSchema(catalogue: readonly CheckShape[]): Shape {
  const level = choice('off', 'warn', 'error');
  const setting = ({ options = {}, summary }: CheckShape): Shape => {
    const pair = v.strictTuple(
      [level, v.optional(object(options, 'option'))],
      expected('only a level and its options'),
    );
    return optional(
      either(
        'a level',
        [(value) => Array.isArray(value) && value.length === 1, v.strictTuple([level])],
        [Array.isArray, pair],
        [() => true, level],
      ),
      summary,
    );
  };
  const checks = object(Object.fromEntries(catalogue.map((check) => [check.id, setting(check)])), 'check');
  const override = object({
    files: texts,
    checks: optional(checks, 'The levels of checks in these files.'),
    forbid: optional(dictionary(level), 'The levels of single forbid rules in these files, by name.'),
  } satisfies Entries<OverrideConfig>);
  const resolve = object({
    alias: optional(dictionary(texts), 'Import prefixes, each for a path (./src) or a package.'),
    conditions: optional(texts, 'Further conditions for the exports and imports of packages.'),
    tsconfig: optional(text, 'One tsconfig for all files, in place of the nearest.'),
    external: optional(texts, 'Globs for specifiers that count as packages, wherever they lead.'),
  });
  return object({
    $schema: optional(text, 'The JSON Schema, for editors.'),
    extends: optional(texts, 'Paths or packages whose configs this one adds to.'),
    subconfigs: optional(texts, 'Globs over folders. The config in each is judged too, from its own folder.'),
    include: optional(texts, 'Globs for the files to read; all by default.'),
    ignore: optional(oneOrMany(texts), 'Globs for files that are neither read nor judged as targets.'),
    importCalls: optional(texts, 'Callees whose first argument is an import, beside jest.mock and vi.mock.'),
    resolve: optional(resolve, 'Resolution settings for bundler set-ups.'),
    boundaries: optional(dictionary(boundary), 'The boundaries, by name.'),
    layers: optional(list(texts), 'Top first. Each may import all below it; names in an inner list are peers.'),
    roles: optional(dictionary(texts), 'Globs that give files a role, by role name.'),
    forbid: optional(
      list(either('a sentence or an object', [isString, text], [isPlainObject, forbidRule])),
      'Contracts: objects, or sentences of the form "<glob> cannot import <glob>".',
    ),
    checks: optional(checks, 'The level of each check.'),
    overrides: optional(list(override), 'Levels for some importing files; later entries win.'),
  } satisfies Entries<Config>);
}

export function checkShape(shape: Shape, value: unknown): Complaint[] {
  const { issues = [] } = v.safeParse(shape, value);
  return issues.map(({ path = [], message }) => ({ key: path.map(({ key }) => key as string | number), message }));
}
