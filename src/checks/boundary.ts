import { type Link, labelOf } from '../boundaries/describe.js';
import type { LocalLink } from '../boundaries/project.js';
import type { Verdict } from '../boundaries/verdict.js';
import { namesText, refusalText } from '../boundaries/wording.js';
import type { Boundary } from '../config/resolved.js';
import { type Check, at } from './check.js';

export const boundary: Check<'boundary'> = {
  id: 'boundary',
  level: 'error',
  summary: "An import that the importing boundary's allow, deny and allowTypes lists refuse.",
  help: 'Move the code to a boundary that both may use, invert the dependency, or change the lists if the import is intended.',
  *run({ architecture: { judge }, crossings }) {
    for (const link of crossings('boundary', judge.mayRefuse)) {
      const verdict = judge.file(link);
      if (verdict.allowed) continue;
      const owner = link.from.placement!.boundary;
      yield {
        ...at(link),
        message: refusalMessage(link, targetText(link, owner), verdict, judge.file),
        help: refusalText(owner.name, owner, verdict, 'boundary'),
        names: verdict.names,
        reason: owner.reason,
        severity: owner.severity,
        key: verdict.key,
      };
    }
  },
};

const tellsFilesApart = (owner: Boundary): boolean =>
  [...(owner.allow ?? []), ...owner.deny, ...owner.allowTypes].some(
    ({ value }) => typeof value !== 'string' && (value.role ?? value.path ?? value.internalPath) !== undefined,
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
