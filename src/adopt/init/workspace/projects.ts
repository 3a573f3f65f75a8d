// The boundaries for the projects of a workspace.
import { groupBy } from '../../../base/collections.js';
import { childOf, folderOf, nameOf } from '../../../base/paths.js';
import { count } from '../../../base/words.js';
import type { Selector } from '../../../config/types.js';
import type { Namer, Part, Rule, Unit } from '../proposal.js';
import { facetRules } from './facets.js';
import type { Crossing, Member, Workspace } from './members.js';

export interface ProjectsPart extends Part {
  /** What the parts of a member may import of the other members. Undefined where no list can leave out its own parts. */
  listsOf(member: Member): Pick<Unit, 'allow' | 'allowTypes'> | undefined;
  /** The boundaries of the members that are no apps. */
  readonly libraries: readonly string[];
}

/** The members below one top-level folder, as one boundary. */
interface Group {
  readonly name: string;
  readonly projects: string;
  readonly members: readonly Member[];
  readonly areApps: boolean;
}

const DECLARED: Selector = { declared: ['prod', 'dev', 'peer', 'optional'] };
/** An app has no peers, and this stands on each of its lines. */
const DECLARED_BY_APP: Selector = { declared: ['prod', 'dev'] };
/** From this share of declared imports on, the manifests are what the project goes by. */
const MIN_DECLARED = 0.9;
/** With more members than this, a line for each is no longer a config that anyone reads. */
const MAX_NAMED = 30;
const MIN_BY_NAME = 10;

export function projectsPart(workspace: Workspace, name: Namer): ProjectsPart {
  const { members, crossings, hasManifests } = workspace;
  const groups = groupsOf(members, name);
  const libraries = groups.filter(({ areApps }) => !areApps).map((group) => group.name);
  const declared = crossings.filter(({ isDeclared }) => isDeclared).length;
  const forbid = facetRules(workspace);

  if (hasManifests && declared >= MIN_DECLARED * crossings.length) {
    const evidence = declared > 0 ? `, as ${declared} of ${count(crossings.length, 'import')} between them do` : '';
    const comment = `Each package may import those that its package.json lists${evidence}.`;
    const units = groups.map(({ name: own, projects }, index) => ({
      name: own,
      projects,
      allow: [DECLARED],
      ...(index === 0 && { comment }),
    }));
    const isTagged = members.some(({ tags }) => tags.length > 0);
    return {
      units,
      libraries,
      forbid: isTagged ? [...forbid, ...byNameRule(crossings, groups)] : [],
      listsOf: (member) => ({ allow: [member.isApp ? DECLARED_BY_APP : DECLARED] }),
    };
  }
  if (forbid.length > 0 || members.filter(({ files }) => files.length > 0).length > MAX_NAMED) {
    const units = groups.map(({ name: own, projects, areApps }) => ({
      name: own,
      projects,
      allow: libraries,
      comment: areApps
        ? 'Apps use libraries, and nothing imports an app.'
        : 'Each library is an instance, and so is one that is added later.',
    }));
    // A name covers all that is nested in it, so the parts of a library could import one another freely.
    const inApps = new Set(groups.flatMap((group) => (group.areApps ? group.members : [])));
    return {
      units,
      libraries,
      forbid: [...forbid, ...byNameRule(crossings, groups)],
      listsOf: (member) => (inApps.has(member) ? { allow: libraries } : undefined),
    };
  }
  return namedMembers(workspace, groups, name);
}

/** As in Nx, a project is imported by its name, and not by a path into it. */
function byNameRule(crossings: readonly Crossing[], groups: readonly Group[]): Rule[] {
  const relative = crossings.filter(({ isRelative }) => isRelative).length;
  if (crossings.length < MIN_BY_NAME || relative > crossings.length / 50) return [];
  const boundary = groups.map(({ name }) => name);
  const to = { boundary, specifier: ['./**', '../**'], not: { same: 'project' } };
  const comment = `Of ${count(crossings.length, 'import')} between projects, ${relative || 'none'} ${relative > 1 ? 'use' : 'uses'} a relative path.`;
  return [{ name: 'projects-by-name', from: boundary, to, reason: 'Import another project by its name.', comment }];
}

function groupsOf(members: readonly Member[], name: Namer): Group[] {
  const topOf = ({ folder }: Member): string => (folder.includes('/') ? folder.split('/')[0]! : '');
  return Array.from(groupBy(members, topOf), ([top, group]) => ({
    name: name(top.replace(/ies$/, 'y').replace(/(?<=..)(?<!s)s$/, '') || 'package', top),
    projects: childOf(top, group.every(({ folder }) => folderOf(folder) === top) ? '*' : '**'),
    members: group,
    areApps: group.every(({ isApp }) => isApp),
  })).toSorted((a, b) => Number(b.areApps) - Number(a.areApps));
}

/** Where nothing is declared, each member gets a line with what it uses today. */
function namedMembers({ members, crossings }: Workspace, groups: readonly Group[], name: Namer): ProjectsPart {
  const names = new Map(
    members
      .filter(({ files }) => files.length > 0)
      .map((member) => [member, name(nameOf(member.folder), member.folder)]),
  );
  const between = (from: Member, to: Member): typeof crossings =>
    crossings.filter((one) => one.from === from && one.to === to);
  const valuesIn = (some: typeof crossings): number => some.filter(({ isType }) => !isType).length;

  function listsOf(from: Member): Pick<Unit, 'allow' | 'allowTypes'> {
    const used = [...names.keys()].filter((to) => between(from, to).length > between(to, from).length / 20);
    const values = used.filter((to) => valuesIn(between(from, to)) > valuesIn(between(to, from)) / 20);
    const types = used.filter((to) => !values.includes(to)).map((to) => names.get(to)!);
    return { allow: [...values.map((to) => names.get(to)!), DECLARED], ...(types.length > 0 && { allowTypes: types }) };
  }

  const own = Array.from(names, ([member, unit], index) => ({
    name: unit,
    dir: member.folder,
    ...listsOf(member),
    ...(index === 0 && {
      comment: 'Many imports between packages are not in a package.json, so each also lists what it uses today.',
    }),
  }));
  const later = groups.map((group) => ({
    name: group.name,
    projects: group.projects,
    allow: [DECLARED],
    comment: 'Any other package may import what it declares.',
  }));
  // A pattern that the named ones leave nothing of would be reported as idle.
  const inUse = later.filter((_, index) => groups[index]!.members.some((member) => !names.has(member)));
  const libraries = [...names].filter(([member]) => !member.isApp).map(([, unit]) => unit);
  return { units: [...own, ...inUse], libraries, listsOf };
}
