import type { ConfigPlace } from '../../base/errors.js';
import { folderOf, isInside } from '../../base/paths.js';
import { shortList } from '../../base/words.js';
import { isEntry } from '../../boundaries/access.js';
import { type Link, isWithin } from '../../boundaries/describe.js';
import type { Project } from '../../boundaries/project.js';
import { permissionText } from '../../boundaries/wording.js';
import { isIndexFile } from '../../checks/index-files.js';
import { type Finding, toFindings } from '../../engine/finding.js';
import type { ImportKind, Resolution } from '../../graph/types.js';
import { imaginedImport, tryImports } from './trial.js';

export interface KindVerdict {
  readonly allowed: boolean;
  readonly because: string;
  readonly decidedBy?: ConfigPlace;
  /** What a check would report, before suppression comments and the baseline. */
  readonly findings: readonly Finding[];
}

export interface ImportExplanation {
  readonly version: 1;
  readonly file: string;
  readonly target: string;
  readonly fromBoundary: string | null;
  readonly toBoundary: string | null;
  /** Where the file imports the target already. */
  readonly lines: readonly number[];
  readonly value: KindVerdict;
  readonly type: KindVerdict;
  /** Allowed ways to the same code, where a value import is denied. */
  readonly routes: readonly string[];
  readonly notes: readonly string[];
}

export function explainImport(
  project: Project,
  file: string,
  target: Resolution,
  notes: readonly string[],
): ImportExplanation {
  const { architecture, config } = project;
  const existing = (project.fileAt(file)?.imports ?? []).filter(
    ({ to, resolution }) =>
      to === target.to && (target.origin === 'local' || resolution.packagePath === target.packagePath),
  );
  const like = existing[0] && { ...existing[0], names: [...new Set(existing.flatMap(({ names }) => names))] };

  function verdictFor(kind: ImportKind): KindVerdict {
    const item = imaginedImport(file, existing[0]?.resolution ?? target, kind, like);
    const findings = toFindings(tryImports(project, file, [item], true), config);
    // This check only says that the target has no rules; it does not stand against the import.
    const [refusal] = findings.filter(({ check }) => check !== 'unassigned-import');
    if (refusal) return { allowed: false, because: refusal.message, decidedBy: refusal.decidedBy, findings };
    if (target.ignored)
      return {
        allowed: true,
        because: 'the target is ignored, so the import is not judged',
        decidedBy: config.place(['ignore']),
        findings,
      };
    const link = architecture.link(item);
    const [check, verdict] = link.to
      ? (['boundary', architecture.judge.file(link)] as const)
      : (['package', architecture.judge.package(link)] as const);
    if (verdict.allowed)
      return {
        allowed: true,
        because: permissionText(link, verdict),
        decidedBy: verdict.key && config.place(verdict.key),
        findings,
      };
    const setBy = project.setting(check, file).overridden ? ['overrides'] : ['checks', check];
    return {
      allowed: true,
      because: `the lists refuse it, but the check "${check}" is off for this file`,
      decidedBy: config.place(setBy),
      findings,
    };
  }

  const [value, type] = [verdictFor('value'), verdictFor('type')];
  const link = architecture.link(imaginedImport(file, target, 'value'));
  const entries = value.allowed || !link.to ? [] : openEntries(project, link);
  return {
    version: 1,
    file,
    target: link.to?.path ?? target.packagePath!,
    fromBoundary: link.from.placement?.instance.label ?? null,
    toBoundary: link.to?.placement?.instance.label ?? null,
    lines: existing.map(({ line }) => line),
    value,
    type,
    routes: [
      ...(!value.allowed && type.allowed ? ['a type import ("import type")'] : []),
      ...(entries.length > 0 ? [`the entry ${shortList(entries, 5)}`] : []),
    ],
    notes,
  };
}

/** The entries and index files around the target that the importer may use. */
function openEntries(project: Project, { from, to }: Link): string[] {
  const candidates = project.graph.files
    .map(({ path }) => project.architecture.locate(path))
    .filter((file) => {
      if (file.path === from.path || file.path === to!.path || !to!.placement === !!file.placement) return false;
      if (file.placement && !isWithin(to!, file.placement)) return false;
      return file.placement?.boundary.entry
        ? isEntry(file)
        : isIndexFile(file.path) &&
            isInside(to!.path, folderOf(file.path)) &&
            !isInside(from.path, folderOf(file.path));
    });
  const imports = candidates.map(({ path }) =>
    imaginedImport(from.path, { origin: 'local', to: path }, 'value', { names: [] }),
  );
  const refused = new Set(tryImports(project, from.path, imports, false).map(({ link }) => link!.import));
  return imports.filter((item) => !refused.has(item)).map((item) => item.to!);
}
