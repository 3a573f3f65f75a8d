import { type Conditions, NEVER, allOf, plain, when } from '../policy/conditions.js';
import type { Party } from '../policy/policy.js';
import type { Side } from './templates.js';

const INVERSE = {
  internal: 'internal',
  child: 'parent',
  descendant: 'ancestor',
  parent: 'child',
  ancestor: 'descendant',
  sibling: 'sibling',
  uncle: 'nephew',
  nephew: 'uncle',
};

/** The relations that pass a test, seen from one side. To the plugin the root is no parent, so top-level elements are no kin. */
export function relationConditions(
  { from, to }: Readonly<Record<Side, Party>>,
  side: Side,
  isWanted: (relation: string | null) => boolean,
): Conditions {
  // `null` is for elements that are no kin, which is what remains of all the relations.
  if (isWanted(null)) {
    const unwanted = relationConditions({ from, to }, side, (name) => name !== null && !isWanted(name));
    return allOf(unwanted.map((ends) => Object.entries(ends).map(([end, not]) => ({ [end]: { not } }))));
  }
  if (from.is !== 'boundary' || to.is !== 'boundary') return NEVER;
  const wanted = Object.entries(INVERSE)
    .filter(([own, inverse]) => isWanted(side === 'to' ? own : inverse))
    .map(([own]) => own);
  if (from === to && from.isSingle) return when(wanted.includes('internal'));
  const among = (isPossible: boolean | undefined, ...relations: string[]): string[] =>
    isPossible ? relations.filter((name) => wanted.includes(name)) : [];
  const direct = [
    ...among(from === to, 'internal'),
    ...among(to.nests, 'child', 'descendant'),
    ...among(from.nests, 'parent', 'ancestor'),
  ];
  const [beside, below] = [among(from.nests && to.nests, 'sibling', 'uncle'), among(from.nests && to.nests, 'nephew')];
  return [
    ...(direct.length > 0 ? [{ to: { relation: plain(direct) } }] : []),
    ...(beside.length > 0 ? [{ to: { relation: plain(beside), parent: '*' } }] : []),
    ...(below.length > 0 ? [{ from: { parent: '*' }, to: { relation: 'nephew' } }] : []),
  ];
}
