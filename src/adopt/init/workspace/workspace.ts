// The rules of a workspace: those between its projects, and those inside each app.
import { toList } from '../../../base/collections.js';
import { isInside, nameOf } from '../../../base/paths.js';
import type { Graph } from '../../../graph/types.js';
import { type InferOptions, inferApp } from '../infer/app.js';
import type { Part, Unit } from '../proposal.js';
import { type Survey, survey } from '../survey.js';
import type { Member, Workspace } from './members.js';
import { projectsPart } from './projects.js';

/** A smaller app has no layers worth a rule, and more apps than this make the config too long. */
const [MIN_FILES, MAX_APPS] = [20, 6];

export function inferWorkspace(graph: Graph, workspace: Workspace, { depth, name }: InferOptions): Part {
  const outer = projectsPart(workspace, name);
  const inner = (depth === 1 ? [] : worthEntering(workspace)).flatMap((member) => {
    const lists = outer.listsOf(member);
    if (!lists) return [];
    const options = { name, depth: depth && depth - 1, prefix: `${nameOf(member.folder)}-` };
    const part = inferApp(surveyOf(graph, workspace, member.folder), options);
    return part.units.length < 2 ? [] : withLists(part, lists);
  });
  const used = { allow: workspace.restUsesMembers ? outer.libraries : [] };
  const own =
    workspace.rest.length === 0 ? [] : [withLists(inferApp(surveyOf(graph, workspace, ''), { name, depth }), used)];
  const parts = [...own, outer, ...inner];
  return {
    ...own[0],
    units: parts.flatMap(({ units }) => units),
    roles: Object.assign({}, ...parts.map(({ roles }) => roles)),
    forbid: parts.flatMap(({ forbid = [] }) => forbid),
  };
}

/** The code in a folder, without that of the members inside it. */
function surveyOf(graph: Graph, { members }: Workspace, home: string): Survey {
  const nested = members.map(({ folder }) => folder).filter((folder) => folder !== home && isInside(folder, home));
  const isOwn = (file: string): boolean => !nested.some((folder) => isInside(file, folder));
  const found = survey({ ...graph, files: graph.files.filter(({ path }) => isOwn(path)) }, new Map(), home);
  return { ...found, dataImports: found.dataImports.filter(({ to }) => isOwn(to!)) };
}

/** The apps, and a library that holds much of the code. */
function worthEntering({ members, crossings }: Workspace): Member[] {
  const total = members.reduce((sum, { files }) => sum + files.length, 0);
  const imported = new Set(crossings.map(({ to }) => to));
  return members
    .filter(
      (member) =>
        member.files.length >= MIN_FILES && (member.isApp || !imported.has(member) || member.files.length >= total / 2),
    )
    .toSorted((a, b) => b.files.length - a.files.length)
    .slice(0, MAX_APPS);
}

/** Only the innermost boundary's lists count, so each part of a project needs what the project may import. */
function withLists(part: Part, lists: Pick<Unit, 'allow' | 'allowTypes'>): Part {
  const units = part.units.map((unit) => {
    const allowTypes = [...toList(unit.allowTypes), ...toList(lists.allowTypes)];
    return {
      ...unit,
      allow: [...toList(unit.allow), ...toList(lists.allow)],
      ...(allowTypes.length > 0 && { allowTypes }),
    };
  });
  return { ...part, units };
}
