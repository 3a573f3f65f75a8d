import type { BoundaryConfig, CheckId, Config, ForbidConfig } from '../../config/types.js';

/** A proposed boundary. */
export interface Unit extends BoundaryConfig {
  readonly name: string;
  /** Stands above it in the config. */
  readonly comment?: string;
}

/** A proposed `forbid` rule. */
export interface Rule extends ForbidConfig {
  /** The evidence for it. */
  readonly comment?: string;
}

/** The rules for one app, or for the packages of a workspace. */
export interface Part {
  /** In the order in which the config lists them. */
  readonly units: readonly Unit[];
  /** Top first; each is a list of peers. */
  readonly layers?: readonly (readonly string[])[];
  /** Says where the order comes from. */
  readonly layersComment?: string;
  readonly roles?: Config['roles'];
  readonly forbid?: readonly Rule[];
}

/** A check to turn on, with the evidence for it. */
export interface Guard {
  readonly check: CheckId;
  readonly comment: string;
}

/** The keys that say which files there are and where their imports lead. */
export type GraphKeys = Pick<Config, 'include' | 'ignore' | 'importCalls' | 'subconfigs' | 'resolve'>;

export interface Proposal extends Part {
  readonly graphKeys: GraphKeys;
  readonly guards: readonly Guard[];
  /** Lists of globs for the tests and the tooling, which may import anything. */
  readonly exempt: readonly (readonly string[])[];
}

/** Gives out names that are unique, and free of pattern syntax. */
export type Namer = (...choices: string[]) => string;

export function createNamer(): Namer {
  const taken = new Set<string>();
  return (...choices) => {
    const plain = choices.map((choice) => choice.replace(/^!|[*?{}:]/g, '_') || 'root');
    let name = plain.find((choice) => !taken.has(choice)) ?? plain.at(-1)!;
    for (let number = 2; taken.has(name); number += 1) name = `${plain.at(-1)}-${number}`;
    taken.add(name);
    return name;
  };
}
