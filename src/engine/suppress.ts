import { isInside } from '../base/paths.js';
import { nearMiss } from '../base/words.js';
import type { Project } from '../boundaries/project.js';
import type { Draft } from '../checks/check.js';
import { CHECKS } from '../checks/registry.js';
import { suppressionFor } from '../graph/algorithms/suppressions.js';
import type { Suppression } from '../graph/types.js';
import { type Judged, withLevels } from './run-checks.js';

/** What an editor writes in place of the reason. It counts as none. */
export const REASON_TO_COME = 'TODO: say why';

export interface Suppressed {
  /** What no comment silences, and a finding for each comment that silences nothing. */
  readonly remaining: Judged[];
  readonly suppressed: Judged[];
}

/** A comment serves every config. `projects` has the root's first, and then those of subconfigs, outer ones first. */
export function applySuppressions(projects: readonly Project[], judged: readonly Judged[]): Suppressed {
  const commented = new Map(
    projects[0]!.graph.files.filter(({ suppressions }) => suppressions).map((file) => [file.path, file]),
  );
  const used = new Map<Suppression, Set<string | undefined>>();
  const result: Suppressed = { remaining: [], suppressed: [] };

  function sort(items: readonly Judged[]): void {
    for (const item of items) {
      const names = [item.check, item.name];
      const line = item.line ?? 1;
      const comments = suppressionFor(commented.get(item.file), names, [line, item.link?.import.startLine ?? line]);
      for (const comment of comments) used.set(comment, new Set([...(used.get(comment) ?? []), ...names]));
      (comments.length > 0 ? result.suppressed : result.remaining).push(item);
    }
  }

  sort(judged);
  const known = [
    ...CHECKS.map(({ id }) => id),
    ...projects.flatMap(({ config }) => config.forbid.flatMap(({ name }) => name ?? [])),
  ];
  for (const { path, suppressions } of commented.values()) {
    const nearest = projects.findLast(({ config }) => isInside(path, config.folder))!;
    const unused = suppressions!.flatMap((comment) => describeUnused(path, comment, used.get(comment), known));
    sort(withLevels(nearest, 'unused-suppression', unused));
    // No comment silences this one, or a bare comment could excuse itself.
    result.remaining.push(
      ...withLevels(
        nearest,
        'bare-suppression',
        suppressions!.flatMap((comment) => describeBare(path, comment)),
      ),
    );
  }
  return result;
}

function describeBare(file: string, { names, scope, reason, ...place }: Suppression): Draft[] {
  if (names.length === 0 || (reason !== undefined && reason !== REASON_TO_COME)) return [];
  const help = `Write: arch-check-ignore-${scope} ${names.join(', ')} -- why`;
  return [{ file, ...place, message: 'this comment gives no reason', help }];
}

function describeUnused(
  file: string,
  comment: Suppression,
  used: ReadonlySet<string | undefined> | undefined,
  known: readonly string[],
): Draft[] {
  const { names, scope, line, column, endLine, endColumn } = comment;
  const place = { line, column, endLine, endColumn };
  if (names.length === 0) {
    return [
      {
        file,
        ...place,
        message: 'this comment is incomplete, so it silences nothing',
        help: `Write: arch-check-ignore-${scope} boundary -- why`,
      },
    ];
  }
  const idle = names.filter((name) => name !== 'unused-suppression' && !used?.has(name));
  if (idle.length === 0) return [];
  const unknown = idle.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const guess = nearMiss(unknown, known);
    const help = guess ? `Did you mean "${guess}"?` : 'Put commas between names, and " -- " before the reason.';
    return [{ file, ...place, message: `no check or forbid rule is named "${unknown}"`, help }];
  }
  const message = `there is no ${idle.join(' or ')} finding ${scope === 'file' ? 'in this file' : 'on the next line'} to silence`;
  return [
    {
      file,
      ...place,
      message,
      help: idle.length === names.length ? 'Remove the comment.' : 'Remove that name from the comment.',
    },
  ];
}
