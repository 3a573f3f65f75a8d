// The tangles that formed, grew, shrank or broke. They are worth knowing of where no check asks for them too.
import type { Project } from '../../boundaries/project.js';
import { fileTangles } from '../../checks/cycles.js';
import { findTangles } from '../../graph/algorithms/tangles.js';
import type { DependencyChange, Pairs } from './dependencies.js';
import type { TangleChange } from './result.js';

type Tangle = readonly string[];

export function boundaryTangleChanges({ before, after, added, removed }: DependencyChange): TangleChange[] {
  if (added.length + removed.length === 0) return [];
  const [old, now] = [tanglesIn(before), tanglesIn(after)];
  // A tangle that the config has only renamed holds no changed dependency.
  return compareTangles('boundaries', old, now).filter(({ change, members, difference }) => {
    const all = new Set([...members, ...difference]);
    return (change === 'formed' || change === 'grew' ? added : removed).some(
      ({ from, to }) => all.has(from) && all.has(to),
    );
  });
}

export function fileTangleChanges(
  base: Project | undefined,
  today: Project,
  renames: ReadonlyMap<string, string>,
): TangleChange[] {
  if (base?.graph === today.graph) return [];
  const old = (base ? fileTangles(base) : []).map((members) => members.map((path) => renames.get(path) ?? path));
  // Where file cycles are tolerated, nearly every new file joins the one large tangle.
  return compareTangles('files', old, fileTangles(today)).filter(
    ({ change, members }) =>
      change === 'formed' || change === 'broke' || today.setting('file-cycle', members[0]!).level !== 'off',
  );
}

function tanglesIn(pairs: Pairs): Tangle[] {
  const names = [...pairs.keys()].toSorted();
  const numbers = new Map(names.map((name, index) => [name, index]));
  const next = names.map((from) =>
    [...pairs.get(from)!].flatMap(([to, isRuled]) => (isRuled ? (numbers.get(to) ?? []) : [])),
  );
  return findTangles(next).map((members) => members.map((member) => names[member]!));
}

function compareTangles(of: TangleChange['of'], old: readonly Tangle[], now: readonly Tangle[]): TangleChange[] {
  const [oldOf, nowOf] = [old, now].map(
    (tangles) => new Map(tangles.flatMap((tangle) => tangle.map((member) => [member, tangle]))),
  );
  const changes = now.flatMap((members): TangleChange[] => {
    const [largest] = [...new Set(members.map((member) => oldOf!.get(member)))]
      .filter((one) => one !== undefined)
      .toSorted((a, b) => b.length - a.length);
    if (!largest) return [{ of, change: 'formed', members, difference: [] }];
    const joined = members.filter((member) => oldOf!.get(member) !== largest);
    if (joined.length > 0) return [{ of, change: 'grew', members, difference: joined }];
    const left = largest.filter((member) => nowOf!.get(member) !== members);
    return left.length > 0 ? [{ of, change: 'shrank', members, difference: left }] : [];
  });
  const broken = old.filter((members) => !members.some((member) => nowOf!.has(member)));
  return [...changes, ...broken.map((members): TangleChange => ({ of, change: 'broke', members, difference: [] }))];
}
