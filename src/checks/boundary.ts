import { withDeclaringHelp } from '../boundaries/declaring.js';
import { type Link, labelOf } from '../boundaries/describe.js';
import type { LocalLink } from '../boundaries/project.js';
import { needsOf } from '../boundaries/selector.js';
import type { Verdict } from '../boundaries/verdict.js';
import { namesText, refusalText } from '../boundaries/wording.js';
import type { Boundary } from '../config/resolved.js';
import type { Selector } from '../config/types.js';
import { type Check, at } from './check.js';
import { reason } from './options.js';

export const boundary: Check<'boundary'> = {
  id: 'boundary',
  level: 'error',
  summary: "An import that the importing boundary's allow, deny and allowTypes lists refuse.",
  help: 'Move the code to a boundary that both may use, invert the dependency, or change the lists if the import is intended.',
  options: { reason },
  *run({ setting, architecture: { judge }, crossings, graph }) {
    for (const link of crossings('boundary', judge.mayRefuse)) {
      const verdict = judge.file(link);
      if (verdict.allowed) continue;
      const owner = link.from.placement!.boundary;
      const help = refusalText(owner.name, owner, verdict, 'boundary');
      yield {
        ...at(link),
        message: refusalMessage(link, targetText(link, owner), verdict, judge.file),
        help: readsDeclared(owner)
          ? withDeclaringHelp(help, link, graph.packages, (other) => judge.file(other).allowed)
          : help,
        names: verdict.names,
        reason: setting('boundary', link.from.path).options.reason ?? owner.reason,
        severity: owner.severity,
        key: verdict.key,
      };
    }
  },
};

const selectorsOf = (owner: Boundary): Selector[] =>
  [...(owner.allow ?? []), ...owner.deny, ...owner.allowTypes].map(({ value }) => value);

const readsDeclared = (owner: Boundary): boolean => needsOf(selectorsOf(owner)).declared;

const tellsFilesApart = (owner: Boundary): boolean =>
  selectorsOf(owner).some(
    (value) =>
      typeof value !== 'string' && (value.role ?? value.directive ?? value.path ?? value.internalPath) !== undefined,
  );

/** Where other files of the same instance may be allowed, the message must name the file. */
function targetText({ to }: LocalLink, owner: Boundary): string {
  return to.placement && tellsFilesApart(owner) ? `${to.path} in ${labelOf(to)}` : labelOf(to);
}

/** Says so where `import type` would do. */
export function refusalMessage(link: Link, target: string, verdict: Verdict, judge: (link: Link) => Verdict): string {
  const typesPass =
    link.import.kind === 'value' && judge({ ...link, import: { ...link.import, kind: 'type' } }).allowed;
  const importer = labelOf(link.from);
  return typesPass
    ? `${importer} may import only types from ${target}`
    : `${importer} may not import ${namesText(verdict.names)}${target}`;
}
