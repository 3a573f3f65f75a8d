import type { BoundaryConfig, Config, ForbidConfig } from '../../config/types.js';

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

export interface Proposal extends Part {
  readonly checks?: Config['checks'];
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
