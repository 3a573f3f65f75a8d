// Runs a Sheriff config, and checks its form.
import fs from 'node:fs';
import path from 'node:path';
import { isRecord, toList } from '../../../base/collections.js';
import { decodeText } from '../../../base/decode.js';
import { ConfigError, causeOf } from '../../../base/errors.js';
import { createRunner, standsInFor } from '../eslint/run.js';

export type RuleFunction = (context: { from: string; to: string }) => unknown;

export interface Sheriff {
  readonly modules: Readonly<Record<string, unknown>>;
  readonly depRules: ReadonlyMap<string, readonly (string | RuleFunction)[]>;
  readonly autoTagging: boolean;
  readonly excludeRoot: boolean;
  readonly barrelLess: boolean;
  readonly barrel: string;
  readonly encapsulation: string | RegExp;
  readonly ignoredExtensions: readonly string[];
  readonly entries: readonly string[];
  readonly unknownKeys: readonly string[];
  /** The packages that it imports and that are not installed, other than Sheriff. */
  readonly missing: readonly string[];
  /** The words in its strings and regular expressions: the values that a function may single out. */
  readonly words: readonly string[];
}

/** A fault in the Sheriff config, at one of its keys. */
export class Fault extends Error {
  readonly key: string;
  constructor(key: string, message: string) {
    super(message);
    this.key = key;
  }
}

const CORE_PACKAGE = '@softarc/sheriff-core';
const CORE = {
  sameTag: ({ from, to }: { from: string; to: string }) => from === to,
  anyTag: () => true,
  noDependencies: [],
};
const ASSETS =
  'svg png jpg jpeg gif webp ico css scss sass less woff woff2 ttf eot otf mp3 wav ogg mp4 webm mov json csv xml txt md';

type Form = readonly [expected: string, test: (value: unknown) => boolean];
const isText = (value: unknown): value is string => typeof value === 'string';
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);
const FLAG: Form = ['true or false', (value) => typeof value === 'boolean'];
const TEXT: Form = ['a string', isText];
const OBJECT: Form = ['an object', isRecord];
const FORMS: Readonly<Record<string, Form>> = {
  modules: OBJECT,
  tagging: OBJECT,
  depRules: OBJECT,
  autoTagging: FLAG,
  excludeRoot: FLAG,
  enableBarrelLess: FLAG,
  barrelFileName: TEXT,
  entryFile: TEXT,
  encapsulatedFolderNameForBarrelLess: TEXT,
  encapsulationPattern: ['a string or a regular expression', (value) => isText(value) || value instanceof RegExp],
  entryPoints: ['an object of paths', (value) => isRecord(value) && Object.values(value).every(isText)],
  ignoreFileExtensions: ['a list of strings, or a function that gives one', isTexts],
};
const NO_RULES = new Set(['version', 'log', 'showWarningOnBarrelCollision']);
const RIVALS = [
  ['modules', 'tagging'],
  ['encapsulationPattern', 'encapsulatedFolderNameForBarrelLess'],
  ['entryPoints', 'entryFile'],
] as const;

export function configError(file: string, error: unknown): ConfigError {
  const message =
    error instanceof Fault
      ? error.message
      : `cannot load the Sheriff config: ${causeOf(error).replace(/\.?\s*$/, '')}.`;
  return new ConfigError([{ file: path.basename(file), key: error instanceof Fault ? error.key : '', message }]);
}

export async function loadSheriff(file: string): Promise<Sheriff> {
  try {
    const text = decodeText(fs.readFileSync(file));
    const runner = createRunner((name) => (name === CORE_PACKAGE ? CORE : undefined));
    const exported = await runner.run(file, text);
    // Sheriff takes the last export, whatever its name.
    const config = [exported, ...(isRecord(exported) ? Object.values(exported) : [])]
      .filter(isRecord)
      .findLast((value) => ['depRules', 'modules', 'tagging'].some((key) => key in value));
    if (!config) throw new Error('it exports no object with "depRules" or "modules"');
    const missing = runner.missing.filter((name) => name !== CORE_PACKAGE);
    return { ...settingsOf({ ...config }), missing, words: wordsIn(text) };
  } catch (error) {
    throw configError(file, error);
  }
}

function settingsOf(config: Record<string, unknown>): Omit<Sheriff, 'missing' | 'words'> {
  if (typeof config.ignoreFileExtensions === 'function')
    config.ignoreFileExtensions = config.ignoreFileExtensions(ASSETS.split(' '));
  for (const [key, [expected, test]] of Object.entries(FORMS))
    if (config[key] !== undefined && !test(config[key])) throw new Fault(key, `expected ${expected}.`);
  for (const [key, rival] of RIVALS)
    if (config[key] && config[rival]) throw new Fault(rival, `Sheriff refuses this beside "${key}". Keep one.`);
  const encapsulation = config.encapsulationPattern ?? config.encapsulatedFolderNameForBarrelLess ?? 'internal';
  return {
    modules: (config.modules ?? config.tagging ?? {}) as Sheriff['modules'],
    depRules: new Map(Object.entries(config.depRules ?? {}).map(([key, value]) => [key, rulesOf(key, value)])),
    autoTagging: config.autoTagging !== false,
    excludeRoot: config.excludeRoot === true,
    barrelLess: config.enableBarrelLess === true,
    barrel: (config.barrelFileName as string | undefined) ?? 'index.ts',
    encapsulation: encapsulation as string | RegExp,
    ignoredExtensions: (config.ignoreFileExtensions as string[] | undefined) ?? ASSETS.split(' '),
    entries: [config.entryFile, ...Object.values(config.entryPoints ?? {})].filter(isText).filter(Boolean),
    unknownKeys: Object.keys(config).filter((key) => !Object.hasOwn(FORMS, key) && !NO_RULES.has(key)),
  };
}

function rulesOf(key: string, value: unknown): (string | RuleFunction)[] {
  // Sheriff's types allow null, for "nothing".
  return toList(value)
    .filter((rule) => rule !== null)
    .map((rule) => {
      const missing = standsInFor(rule);
      if (missing) throw new Fault(`depRules.${key}`, `it comes from ${missing}, which is not installed.`);
      if (isText(rule) || typeof rule === 'function') return rule as string | RuleFunction;
      throw new Fault(`depRules.${key}`, 'expected a tag, a function, or a list of those.');
    });
}

function wordsIn(text: string): string[] {
  const literals = text.replace(/^\s*(?:\/\/|\/?\*).*/gm, '').match(/(['"`/]).*?\1/g) ?? [];
  return [...new Set(literals.flatMap((literal) => literal.match(/[\p{L}\p{N}_.-]+/gu) ?? []))];
}
