// Lock files run to megabytes and their writers keep one layout, so they are scanned and not parsed as YAML.
import { firstOf, memoize } from '../../../base/collections.js';
import { parseJsonc } from '../../../base/jsonc.js';
import { childOf, foldersAround } from '../../../base/paths.js';
import type { Tree } from '../../files/tree.js';
import type { Declaration } from './declarations.js';
import { declaredDependency, valueAt } from './manifests.js';
import type { Manager } from './workspace-roots.js';

/** Whether a dependency is locked as a link to a folder; undefined if it is not locked as it is declared now. */
type LinkTest = (importer: string, declaration: Declaration) => boolean | undefined;

export interface LockFiles {
  /** `importer` is the declaring package's folder, from `root`. */
  isLink(root: string, manager: Manager, importer: string, declaration: Declaration): boolean | undefined;
  /** Whether a lock file in the folder has a package of that name, however deep. */
  hasPackage(root: string, name: string): boolean;
  /** The `lockfileVersion` of pnpm's lock file. */
  pnpmFormat(root: string): number | undefined;
}

interface Format {
  readonly file: string;
  readonly manager?: Manager;
  /** Its matches capture the names of the packages. */
  readonly names: RegExp;
  readonly links?: (text: string) => LinkTest;
}

const NAME = String.raw`((?:@[\w.-]+/)?[\w.-]+)`;
const NPM_NAMES = new RegExp(String.raw`(?:"|node_modules/)${NAME}":\s*\{\s*"(?:version|name|resolved|link)":`, 'g');
const PNPM_NAMES = new RegExp(String.raw`^  ['"]?/?${NAME}(?:@|/\d)`, 'gm');

const FORMATS: readonly Format[] = [
  { file: 'npm-shrinkwrap.json', manager: 'npm', names: NPM_NAMES, links: npmLinks },
  { file: 'package-lock.json', manager: 'npm', names: NPM_NAMES, links: npmLinks },
  { file: 'pnpm-lock.yaml', manager: 'pnpm', names: PNPM_NAMES, links: pnpmLinks },
  { file: 'common/config/rush/pnpm-lock.yaml', names: PNPM_NAMES },
  { file: 'yarn.lock', manager: 'yarn', names: new RegExp(`(?:^|, )"?${NAME}@`, 'gm'), links: yarnLinks },
  { file: 'bun.lock', manager: 'bun', names: new RegExp(String.raw`["/]${NAME}":\s*\["[^"]+@`, 'g'), links: bunLinks },
  { file: 'deno.lock', names: new RegExp(`"(?:npm:|jsr:)?${NAME}@`, 'g') },
];

export function createLockFiles(tree: Tree): LockFiles {
  const textOf = memoize((file: string) =>
    tree.find(file)?.kind === 'f' ? tree.text(file)?.replaceAll('\r\n', '\n') : undefined,
  );
  const linksAt = memoize((root: string) =>
    memoize((manager: Manager) =>
      firstOf(FORMATS, (format) => {
        const text = format.manager === manager ? textOf(childOf(root, format.file)) : undefined;
        return text === undefined ? undefined : format.links?.(text);
      }),
    ),
  );
  const namesAt = memoize((root: string) => {
    const matches = FORMATS.flatMap(({ file, names }) => [...(textOf(childOf(root, file)) ?? '').matchAll(names)]);
    return new Set(matches.map(([, name]) => name));
  });
  return {
    isLink: (root, manager, importer, declaration) => linksAt(root)(manager)?.(importer, declaration),
    hasPackage: (root, name) => namesAt(root).has(name),
    pnpmFormat(root) {
      const format = /^lockfileVersion: ['"]?(\d+)/m.exec(textOf(childOf(root, 'pnpm-lock.yaml')) ?? '')?.[1];
      return format === undefined ? undefined : Number(format);
    },
  };
}

/** The entry that the lock file keeps for the importer may be older than its `package.json`. */
function isOutdated(manifest: unknown, { name, written }: Declaration): boolean {
  const locked = declaredDependency([{ folder: '', manifest: { ...(manifest as object) } }], name);
  return locked !== undefined && locked.range !== written;
}

function npmLinks(text: string): LinkTest {
  const packages = valueAt(parseJsonc(text).value, 'packages');
  return (importer, declaration) => {
    if (isOutdated(valueAt(packages, importer), declaration)) return undefined;
    const entry = firstOf([importer, ...foldersAround(importer), ''], (folder) =>
      valueAt(packages, childOf(folder, `node_modules/${declaration.name}`)),
    );
    return entry === undefined ? undefined : valueAt(entry, 'link') === true;
  };
}

function bunLinks(text: string): LinkTest {
  const lock = parseJsonc(text).value;
  return (importer, declaration) => {
    if (isOutdated(valueAt(lock, 'workspaces', importer), declaration)) return undefined;
    const { by, name } = declaration;
    const entry = valueAt(lock, 'packages', `${String(by.manifest.name)}/${name}`) ?? valueAt(lock, 'packages', name);
    return Array.isArray(entry) ? /@(?:workspace|link|root):/.test(String(entry[0])) : undefined;
  };
}

/** Yarn 1 leaves members out of its lock file, and later versions resolve them to `workspace:`. */
function yarnLinks(text: string): LinkTest {
  const links = new Map<string, boolean>();
  for (const [, keys = '', body = ''] of text.matchAll(/^([^\s#].*):\n((?: .*\n?)*)/gm)) {
    const isLink = /^ {2}resolution: "?@?[^@]+@workspace:/m.test(body);
    for (const key of keys.replaceAll('"', '').split(', ')) links.set(key, isLink);
  }
  return (_, { name, value }) => links.get(`${name}@${value}`) ?? links.get(`${name}@npm:${value}`);
}

function pnpmLinks(text: string): LinkTest {
  // The project's own document is the last.
  const section = [...text.matchAll(/^importers:\n((?: .*\n?|\n)*)/gm)].at(-1)?.[1] ?? '';
  const importers = blocksOf(section, 2);
  return (importer, { name, written, value }) => {
    const fields = blocksOf(importers.get(importer || '.') ?? '', 4);
    const entryIn = (field: string): string | undefined => blocksOf(fields.get(field) ?? '', 6).get(name);
    const entry = firstOf(['dependencies', 'devDependencies', 'optionalDependencies'], entryIn);
    if (entry === undefined) return undefined;
    // Before format 6 an entry is only the version, and the specifiers have a field of their own.
    const parts = blocksOf(entry, 8);
    const specifier = unquote(parts.get('specifier') ?? entryIn('specifiers') ?? written);
    if (specifier !== written && specifier !== value) return undefined;
    return /^(?:link|(?:@?[^@(]+@)?file):/.test(unquote(parts.get('version') ?? entry));
  };
}

/** The keys at one depth of a YAML mapping, each with the text that follows it. */
function blocksOf(text: string, indent: number): Map<string, string> {
  const block = new RegExp(String.raw`^ {${indent}}(\S.*?):(?= |$)(.*(?:\n {${indent + 1}}.*)*)`, 'gm');
  return new Map([...text.matchAll(block)].map(([, key = '', rest = '']) => [unquote(key), rest]));
}

function unquote(text: string): string {
  return text.trim().replace(/^(['"])(.*)\1$/, '$2');
}
