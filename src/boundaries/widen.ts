// A rule without what it reads of the importer: it forbids all that the rule forbids to any file, and maybe more.
import { type OneOrMany, stringsOf, toList } from '../base/collections.js';
import type { ForbidRule } from '../config/resolved.js';
import type { Selector, SelectorObject } from '../config/types.js';
import { needsOf } from './selector.js';

const readsImporter = (part: unknown): boolean => needsOf(part).importer !== 'nothing';

export function forAnyImporter(rule: ForbidRule): ForbidRule {
  const unless = rule.unless.filter(({ from, to }) => from === undefined && !readsImporter(to));
  return { ...rule, from: undefined, to: widenList(rule.to), unless };
}

function widenList(selectors: OneOrMany<Selector>): Selector[] {
  return toList(selectors).map((selector) => {
    if (!readsImporter(selector)) return selector;
    return typeof selector === 'string' ? {} : widenObject(selector);
  });
}

function widenObject(selector: SelectorObject): SelectorObject {
  const kept = Object.entries(selector).filter(([key, value]) => !readsImporter({ [key]: value }));
  // Whatever a captured value is compared with, the target must have one.
  const compared = [...toList(selector.same), ...Object.keys(selector.captured ?? {})];
  const globs = stringsOf(selector.path)
    .filter((glob) => glob[0] !== '!')
    .map(widenGlob);
  return {
    captured: Object.fromEntries(compared.map((name) => [name, '*'])),
    // `**` would miss a file outside the root.
    path: globs.length > 0 && !globs.includes('**') ? globs : undefined,
    ...Object.fromEntries(kept),
  };
}

/** Keeps the plain folders before a template. */
function widenGlob(glob: string): string {
  return glob.includes('{{') ? `${/^(?:[\w@-][\w.@-]*\/)*/.exec(glob)![0]}**` : glob;
}
