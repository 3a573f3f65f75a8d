// Rules about single imports and chains, as `forbid` rules.
import { toList } from '../../../base/collections.js';
import type { ForbidConfig, ImportSelector, Selector, SelectorObject } from '../../../config/types.js';
import { addForbid } from '../draft.js';
import { NoCounterpartError } from '../omissions.js';
import { importersWithGroups, plainImporter, withGroups, withTemplates } from './groups.js';
import { type Migration, levelOf } from './migration.js';
import { fileSelectors, oneOrAll, sourcesOf } from './paths.js';
import { alternativesOf } from './regex.js';
import type { Rule } from './shape.js';
import { targetsOf, without } from './target.js';

/** `depcruise --init` gives these a paragraph on how to configure that tool. */
const STOCK = /^(?:no-deprecated-core|not-to-(?:test|spec|dev-dep)|(?:optional|peer)-deps-used)$/;

/** Returns the name of the new rule. */
export function carryForbidden(rule: Rule, migration: Migration): string {
  const { reachable, ...to } = rule.to ?? {};
  const { name = 'unnamed', comment = '' } = rule;
  const reason = STOCK.test(name) && /^(?:This|A) module depends on .{80}/.test(comment) ? '' : comment.trim();
  const rules = pairsOf({ ...rule, to }, migration).map((pair): ForbidConfig => ({
    ...pair,
    to: pair.to ?? { origin: '*' },
    reach: reachable ? 'transitive' : undefined,
    reason: reason || undefined,
  }));
  if (rules.length === 0) throw new NoCounterpartError('under these options no import can match it');
  return add(name || 'unnamed', rules, rule.severity, migration);
}

/** Every import that none of the rules allows is forbidden. */
export function carryAllowed(rules: readonly Rule[], severity: string | undefined, migration: Migration): string {
  const unless = rules.flatMap((rule) => pairsOf(rule, { ...migration, sight: { ...migration.sight, types: true } }));
  if (unless.some(({ from, to }) => !from && !to)) throw new NoCounterpartError('it allows every import');
  const [{ to = { origin: '*' } } = {}] = pairsOf({}, migration);
  return add('not-in-allowed', [{ to, unless }], severity, migration);
}

function add(name: string, rules: ForbidConfig[], severity: string | undefined, { draft }: Migration): string {
  addForbid(draft, name, rules, [{ files: [], level: levelOf(severity), options: undefined }]);
  return draft.forbid.at(-1)!.name!;
}

function pairsOf({ from = {}, to = {} }: Rule, { draft, present, sight }: Migration): ImportSelector[] {
  const { path, pathNot, ...others } = from;
  const [odd] = Object.keys(others);
  if (odd !== undefined) throw new NoCounterpartError(`"${odd}" has no counterpart here`);
  const usesGroups = /\$\d/.test(String([to.path, to.pathNot]));
  const importers =
    usesGroups && path
      ? toList(path)
          .flatMap(alternativesOf)
          .flatMap(({ raw }) => importersWithGroups(raw, draft))
      : [plainImporter(sourcesOf(path))];
  const exempt = fileSelectors(sourcesOf(pathNot));
  return importers.flatMap((importer) => {
    const [wanted, unwanted] = [to.path, to.pathNot].map((patterns) =>
      sourcesOf(toList(patterns || undefined).map((pattern) => withGroups(pattern, importer))),
    );
    const targets = withTemplates(targetsOf(to, { wanted: wanted!, unwanted: unwanted! }, present, sight), importer);
    const sources = importer.selectors.map((selector) => without(selector, exempt)!);
    return sources.length > 0 && targets.length > 0 ? { from: tidy(sources), to: tidy(targets) } : [];
  });
}

/** Undefined for what matches everything. */
function tidy(selectors: readonly SelectorObject[]): ImportSelector['to'] {
  if (selectors.some((selector) => Object.keys(selector).length === 0)) return undefined;
  const short = (selector: SelectorObject): Selector =>
    String(Object.keys(selector)) === 'boundary' ? String(selector.boundary) : selector;
  return oneOrAll(selectors.map(short));
}
