// What the checks say of each import, in words.
import { groupBy, memoize } from '../../base/collections.js';
import type { ConfigPlace } from '../../base/errors.js';
import { labelOf } from '../../boundaries/describe.js';
import type { Project } from '../../boundaries/project.js';
import { permissionText } from '../../boundaries/wording.js';
import { decidedBy } from '../../engine/finding.js';
import type { Judged } from '../../engine/run-checks.js';
import type { Import } from '../../graph/types.js';
import type { Status, Verdict } from './diagram/data.js';

export interface Stated extends Judged {
  readonly status: Status;
}

const GRAVEST_FIRST: readonly Status[] = ['new', 'baselined', 'suppressed'];

/** These are about spelling, or about an import that leads nowhere. */
const NOT_VIOLATIONS = new Set(['import-style', 'unresolved']);

export function isViolation({ link, check }: Judged): boolean {
  return link !== undefined && !NOT_VIOLATIONS.has(check);
}

/** Undefined for an import that is not drawn: one of a package or of an ignored file, with no finding. */
export function createVerdicts(
  project: Project,
  findings: readonly Stated[],
  isProposed: boolean,
): (item: Import) => Verdict | undefined {
  const { architecture, config } = project;
  const byImport = groupBy(findings.filter(isViolation), ({ link }) => link!.import);
  const at = (place: ConfigPlace | undefined): string =>
    place?.file === undefined || isProposed ? '' : ` (${place.file}:${place.line})`;
  const placeOf = memoize((key: Parameters<typeof config.place>[0] | undefined) => at(key && config.place(key)));
  const plain = memoize((status: Status) => memoize((text: string): Verdict => ({ status, says: [[text]] })));

  function ofFindings(found: readonly Stated[]): Verdict {
    const says = found.map((finding) => {
      const { message, check, name, severity, reason, help, status, via = [] } = finding;
      const tags = [
        name === undefined ? check : `${check}: ${name}`,
        ...(severity === 'warn' ? ['warning'] : []),
        ...(found.length > 1 && status !== 'new' ? [status] : []),
      ];
      return [
        `${message} [${tags.join(', ')}]`,
        ...(via.length > 1 ? via : []).map(({ from, line, to, specifier }) => `${from}:${line} → ${to ?? specifier}`),
        ...(reason?.trim().split(/\r?\n/) ?? []),
        ...(help === undefined ? [] : [help + at(decidedBy(finding, config))]),
      ];
    });
    return { status: GRAVEST_FIRST.find((status) => found.some((finding) => finding.status === status))!, says };
  }

  return (item) => {
    const found = byImport.get(item);
    if (found) return ofFindings(found);
    if (item.origin !== 'local' || item.resolution.ignored) return undefined;
    const link = architecture.link(item);
    if (!link.to) return plain('allowed')('to this config it is a package');
    const verdict = architecture.judge.file(link);
    if (verdict.allowed) return plain('allowed')(permissionText(link, verdict) + placeOf(verdict.key));
    return plain('exempt')(
      `${labelOf(link.from)} may not import ${labelOf(link.to!)}, but that check is off for this file`,
    );
  };
}
