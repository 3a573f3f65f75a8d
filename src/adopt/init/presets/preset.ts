import type { Namer, Part, Unit } from '../proposal.js';
import type { Survey } from '../survey.js';

export interface Preset {
  /** What it looks for, to tell a user whose project has none of it. */
  readonly wanted: string;
  fit(project: Survey, name: Namer): Fit | undefined;
}

/** A preset's rules for the folders that it knows. */
export interface Fit extends Pick<Part, 'units' | 'roles' | 'forbid'> {
  readonly layers: readonly (readonly string[])[];
  /** Folders that one of its captures matches, though they are no instance of it. */
  readonly strays?: readonly string[];
  /** An unknown folder is taken for a database client or the like, which the lower layers must not reach. */
  readonly guardsCore?: boolean;
}

/** From layers of peers, top first, in which what the project lacks is undefined. */
export function stack(layers: readonly (readonly (Unit | undefined)[])[]): Pick<Fit, 'units' | 'layers'> {
  const present = layers.map((peers) => peers.filter((unit) => unit !== undefined)).filter((peers) => peers.length > 0);
  return { units: present.flat(), layers: present.map((peers) => peers.map((unit) => unit.name)) };
}

export function oneOrAll(values: readonly string[]): string | readonly string[] {
  return values.length === 1 ? values[0]! : values;
}
