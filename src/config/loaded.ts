import type { KeyPath } from '../base/jsonc.js';
import type { Position } from '../base/lines.js';

/** A config file of any format, parsed and not yet validated. */
export interface Loaded {
  readonly value: unknown;
  readonly find: (key: KeyPath) => Position;
  readonly error?: Partial<Position> & { readonly message: string };
}
