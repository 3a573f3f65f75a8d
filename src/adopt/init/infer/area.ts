import type { Unit } from '../proposal.js';
import type { Kind, Side } from './kinds.js';

/** A folder on the way to an area. */
export interface Step {
  readonly folder: string;
  readonly kind?: Kind;
}

/** A boundary before it has rules: where it lies, and what its name says. */
export interface Area extends Pick<Unit, 'name' | 'dir' | 'files'> {
  /** The folders that were split to get here, outermost first, and then its own. */
  readonly trail: readonly Step[];
  readonly kind?: Kind;
  readonly side?: Side;
  /** Set where each of several modules is an instance. */
  readonly modules?: { readonly capture: string; readonly folders: readonly string[] };
}
