import { type OneOrMany, stringsOf } from '../../base/collections.js';
import type { Regex } from '../../config/types.js';

/** Why a prohibition, or a part of it, forbids nothing. */
export interface Fault {
  readonly message: string;
  readonly help?: string;
  /** No code that is yet to come would match it either. That makes it a finding; the others are notes. */
  readonly isCertain: boolean;
}

/** The values that select something by themselves: no negation and no template. */
export function plainValues(values: OneOrMany<string> | Regex | undefined): string[] {
  return stringsOf(values).filter((value) => !/^!|\{\{/.test(value));
}

/** Anchors, escapes and `.*` after a separator mean something only in a regular expression. */
export function regExpFault(value: string): Fault | undefined {
  if (!/^\/?\^|\$\/?$|\\[.dw/]|(?:^|[/-])\.[*+](?:$|\/)|\(\?[:!=]/.test(value)) return undefined;
  return {
    message: `"${value}" reads like a regular expression, but is taken as a glob and matches nothing`,
    help: 'Write a glob, with *, ** and {a,b}.',
    isCertain: true,
  };
}
