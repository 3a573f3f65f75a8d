// Which of the differences between the base and today change the rules.
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isRecord, memoize } from '../../base/collections.js';
import { CONFIG_NAMES, PACKAGE_KEY, isConfigName } from '../../base/config-names.js';
import { decodeText } from '../../base/decode.js';
import { realPath } from '../../base/files.js';
import { escapeRegExp } from '../../base/glob.js';
import { parseJsonc } from '../../base/jsonc.js';
import { folderOf, fromNative, isInside, nameOf, withoutExtension } from '../../base/paths.js';
import type { Changes } from '../../git/changes.js';
import { type Difference, undo } from '../../git/differences.js';
import type { ConfiguredRoot } from '../open.js';
import type { State } from '../state.js';

/** The text of a manifest or a lock file in the base, and today. */
type Texts = (one: Difference) => readonly [before: string, after: string];

const LOCK_FILE = /^(?:package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|(?:yarn|bun|deno)\.lock)$/;
const DEPENDENCY_KEYS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];

/** Of the files that a config is made from, those that differ between the base and today. */
export function changedConfigFiles(opened: ConfiguredRoot, today: State, changes: Changes): string[] {
  const { config, inputs } = opened;
  const counted = new Set(inputs.filter((input) => config.file !== undefined || !CONFIG_NAMES.includes(input)));
  const packages = installedPackages(opened);
  const texts = textsIn(today, changes);
  const changesRules = (one: Difference): boolean => {
    if (packages.some((name) => changesVersion(one, name, texts))) return true;
    if (nameOf(one.path) !== 'package.json') return counted.has(one.path);
    // Of a manifest only our key is the config, so a new version number changes no rule.
    if (counted.has(one.path) && changesOurKey(one, texts)) return true;
    return leadsElsewhere(one, [...counted], texts);
  };
  return changes.differences.filter(changesRules).map((one) => one.path);
}

/** A package of the workspace that is extended by its name says which of its files is meant. */
function leadsElsewhere(manifest: Difference, inputs: readonly string[], texts: Texts): boolean {
  const folder = folderOf(manifest.path);
  const names = folder === '' ? [] : inputs.filter((input) => isInside(input, folder)).map(nameOf);
  if (names.length === 0) return false;
  const [before, after] = manifestsOf(manifest, texts).map(({ main, exports }) =>
    (JSON.stringify([main, exports]).match(/"[^"]*"/g) ?? []).filter((target) =>
      names.some((name) => target.includes(withoutExtension(name)) || target.endsWith(`*${path.extname(name)}"`)),
    ),
  );
  return !isDeepStrictEqual(before, after);
}

/** A subconfig that is gone is no input of today's config, so only the base's config can tell. */
export function mayHaveLostSubconfig(today: State, changes: Changes): boolean {
  if (today.opened.written.subconfigs === undefined) return false;
  const texts = textsIn(today, changes);
  return changes.differences.some((one) =>
    nameOf(one.path) === 'package.json' ? changesOurKey(one, texts) : one.isDeleted && isConfigName(nameOf(one.path)),
  );
}

/** The installed packages that a config extends, and whose version the changes may have altered. */
export function bumpedPackages(opened: ConfiguredRoot, today: State, changes: Changes): string[] {
  const texts = textsIn(today, changes);
  return installedPackages(opened).filter((name) =>
    changes.differences.some((one) => changesVersion(one, name, texts)),
  );
}

/** The packages that a manifest lists in the base, and no longer today. */
export function droppedPackages(today: State, changes: Changes): string[] {
  const texts = textsIn(today, changes);
  return changes.differences
    .filter((one) => nameOf(one.path) === 'package.json')
    .map((one) => manifestsOf(one, texts).map(dependenciesOf))
    .flatMap(([before, after]) => Object.keys(before!).filter((name) => !(name in after!)));
}

/** A linked workspace package is read through `node_modules` too, and is not installed. */
function behindLinks(root: string, input: string): string {
  const file = path.resolve(root, input);
  return fs.existsSync(file) ? fromNative(root, realPath(file)) : input;
}

function installedPackages({ root, inputs }: ConfiguredRoot): string[] {
  const names = inputs.flatMap(
    (input) => /^(?:.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(behindLinks(root, input))?.[1] ?? [],
  );
  return [...new Set(names)];
}

function changesVersion(one: Difference, name: string, texts: Texts): boolean {
  if (nameOf(one.path) === 'package.json') {
    const [before, after] = manifestsOf(one, texts).map(dependenciesOf);
    return before![name] !== after![name];
  }
  if (!LOCK_FILE.test(nameOf(one.path))) return false;
  // Each kind of lock file has a line with both the name and the version.
  const named = new RegExp(String.raw`(?<![\w.-])${escapeRegExp(name)}(?:@|/-/)\S*`, 'g');
  const [before, after] = texts(one).map((text) => new Set(text.match(named)));
  return !isDeepStrictEqual(before, after);
}

function changesOurKey(manifest: Difference, texts: Texts): boolean {
  const [before, after] = manifestsOf(manifest, texts);
  return !isDeepStrictEqual(before![PACKAGE_KEY], after![PACKAGE_KEY]);
}

function dependenciesOf(manifest: Record<string, unknown>): Record<string, unknown> {
  return Object.assign({}, ...DEPENDENCY_KEYS.map((key) => manifest[key]).filter(isRecord));
}

function manifestsOf(manifest: Difference, texts: Texts): Record<string, unknown>[] {
  return texts(manifest).map((text) => {
    const { value } = parseJsonc(text);
    return isRecord(value) ? value : {};
  });
}

/** A release changes every manifest, so git is asked once for all files of a name. */
function textsIn(today: State, { differences }: Changes): Texts {
  const contentsOf = memoize((name: string) => {
    const namesakes = differences.filter((one) => nameOf(one.path) === name);
    return undo(namesakes, { contents: new Map(), hidden: new Set() }).contents;
  });
  return ({ path: file }) => {
    const before = contentsOf(nameOf(file)).get(file);
    return [before ? decodeText(before) : '', (today.analysis.tree.find(file) && today.analysis.tree.text(file)) ?? ''];
  };
}
