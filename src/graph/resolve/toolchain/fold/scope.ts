import type { Fields, Value } from './values.js';

/** What the folding of one config, with all that it imports, may still spend. */
export interface Budget {
  steps: number;
  depth: number;
}

export interface Scope {
  readonly names: Fields;
  readonly outer?: Scope;
  readonly budget: Budget;
}

/** No identifier has this name, so it can stand among them. */
export const IMPORT_META = 'import.meta';

export function innerScope(outer: Scope): Scope {
  return { names: new Map(), outer, budget: outer.budget };
}

export function scopeOf(name: string, scope: Scope): Scope {
  return scope.names.has(name) || !scope.outer ? scope : scopeOf(name, scope.outer);
}

export function valueOf(name: string, scope: Scope): Value {
  return scopeOf(name, scope).names.get(name);
}
