// The checks that a project keeps, or nearly keeps, already.
import { count } from '../../base/words.js';
import type { ResolvedConfig } from '../../config/resolved.js';
import type { CheckId } from '../../config/types.js';
import { analysisOf } from '../../engine/analysis.js';
import { type Judged, runChecks } from '../../engine/run-checks.js';
import type { Scan } from '../../graph/scan.js';
import type { Guard } from './proposal.js';

/** A check is worth turning on where at most this share of the files goes against it. */
const MAX_SHARE = 0.02;
const CANDIDATES: readonly CheckId[] = ['file-cycle', 'undeclared-package', 'dev-dependency', 'boundary-cycle'];

export function guardsFor(scanned: Scan, config: ResolvedConfig, isWorkspace: boolean): Guard[] {
  const checks = Object.fromEntries(CANDIDATES.map((id) => [id, { level: 'error' }]));
  const found = runChecks(analysisOf({ ...config, checks, forbid: [] }, scanned).project);
  const { files, packages } = scanned.graph;
  const filesAgainst = (id: CheckId): number =>
    new Set(
      found
        .filter(({ check }) => check === id)
        .flatMap((item: Judged) => (id === 'file-cycle' ? (item.members ?? []) : item.file)),
    ).size;
  const guard = (check: CheckId, most: number, rule: string): Guard[] => {
    const against = filesAgainst(check);
    const evidence =
      against === 0 ? 'No file goes' : `${count(against, 'file')} of ${files.length} ${against === 1 ? 'goes' : 'go'}`;
    return against <= most ? [{ check, comment: `${rule} ${evidence} against this today.` }] : [];
  };
  const few = MAX_SHARE * files.length;
  const listsPackages = packages.some(({ declares }) => declares.prod.length + declares.dev.length > 0);
  return [
    { check: 'unassigned-file', comment: 'A new folder must be given a boundary, or it could import anything.' },
    ...guard('file-cycle', few, 'Files do not import one another in a cycle.'),
    ...(isWorkspace ? guard('boundary-cycle', 0, 'Boundaries do not import one another in a cycle.') : []),
    ...(listsPackages ? guard('undeclared-package', Math.max(2, few), 'Every package is in a package.json.') : []),
    ...(packages.some(({ declares }) => declares.prod.length > 0)
      ? guard('dev-dependency', 0, 'Only tests and tooling use dev dependencies.')
      : []),
  ];
}
