import { isRecord, toList } from '../base/collections.js';
import { foldersAround } from '../base/paths.js';
import { nearMiss } from '../base/words.js';
import type { Placement } from '../boundaries/assign.js';
import { folderTest, projectFaults } from '../boundaries/dead/projects.js';
import { deadRules } from '../boundaries/dead/rules.js';
import { unknownTags } from '../boundaries/dead/tags.js';
import { memberBelow } from '../boundaries/layers.js';
import { emptiedBy } from '../boundaries/left-out.js';
import type { Project } from '../boundaries/project.js';
import { compileList, showSelector } from '../boundaries/selector.js';
import { normalPackage } from '../boundaries/values.js';
import type { Boundary, FolderPattern, Layer, Lists } from '../config/resolved.js';
import { flag, optional } from '../config/shapes.js';
import { localImports } from '../graph/algorithms/public.js';
import type { Check, Draft } from './check.js';

export const configCheck: Check<'config'> = {
  id: 'config',
  level: 'warn',
  summary: 'A boundary, role or forbid source that matches no file, or a contradiction in the config.',
  help: 'Correct the pattern, or remove what is no longer needed. A rule that matches nothing checks nothing.',
  options: {
    unmatched: optional(flag, 'false leaves out the boundaries, roles, tags and rules that match no file yet.'),
  },
  *run(project) {
    if (project.setting('config', project.config.file ?? '').options.unmatched !== false)
      yield* unmatchedParts(project);
    yield* projectFaults(project);
    yield* deadRules(project)
      .filter(({ isCertain }) => isCertain)
      .map(({ key, message, help }) => ({ key, message, help }));
    const nameOf = (word: string): string =>
      project.config.boundaries.find(({ alias }) => alias === word)?.name ?? word;
    for (const boundary of project.config.boundaries) {
      yield* contradictions(boundary.name, boundary, nameOf, boundary.layer);
      if (boundary.packages) yield* contradictions(boundary.name, boundary.packages, normalPackage);
      yield* misplacedPackages(boundary, project);
    }
  },
};

/** The parts of the config that match nothing today. */
export function* unmatchedParts(project: Project): Generator<Draft> {
  yield* idleBoundaries(project);
  const tagFaults = [...unknownTags(project)];
  yield* tagFaults;
  // A misspelt tag already says why its rule applies to no file.
  for (const idle of idleRules(project))
    if (!tagFaults.some(({ key }) => idle.key!.every((part, index) => part === key[index]))) yield idle;
}

function* idleBoundaries(project: Project): Generator<Draft> {
  const { config, graph, architecture, crossings } = project;
  const placements = new Set<Placement | undefined>(graph.files.map(({ path }) => architecture.locate(path).placement));
  const held = new Set([...placements].flatMap((placement) => placement?.chain.map(({ boundary }) => boundary) ?? []));
  // Assets and generated code are not read, but a boundary of them is in use once they are imported.
  if (held.size < config.boundaries.length) for (const { to } of crossings('config')) placements.add(to.placement);
  const levels = [...placements].flatMap((placement) => placement?.chain ?? []);
  const used = new Set(levels.map(({ boundary }) => boundary));
  const nested = new Set(levels.filter(({ parent }) => parent).map(({ boundary }) => boundary));

  for (const boundary of config.boundaries) {
    const { name, dirs, files } = boundary;
    if (used.has(boundary) && boundary.private && !nested.has(boundary)) {
      yield {
        key: [...boundary.key, 'private'],
        message: `"${name}" is private but has no enclosing boundary, so nothing is kept out`,
      };
    }
    if (used.has(boundary)) continue;
    const patterns = [...dirs, ...files];
    const emptied = emptiedBy(project, boundary);
    if (emptied) {
      const message = `the boundary "${name}" holds no file that is read: ${emptied.cause.text} ${emptied.path}`;
      yield { key: patterns[0]!.key, message, help: emptied.cause.remedy };
      continue;
    }
    // A pattern that matches no project has a finding of its own.
    const lacksProject = ({ value, ofProjects }: FolderPattern): boolean =>
      ofProjects === true && !graph.projects.map(({ folder }) => folder).some(folderTest(value));
    if (patterns.every(lacksProject)) continue;
    const paths = graph.files.flatMap(({ path }) => (dirs.length > 0 ? foldersAround(path) : path));
    const guess = nearMiss(patterns[0]!.value, new Set(paths));
    const isFile = dirs.some(({ value }) => graph.files.some(({ path }) => path === value));
    yield {
      key: patterns[0]!.key,
      message: `the boundary "${name}" holds no file: nothing matches ${patterns.map(({ value }) => value).join(', ')}`,
      help: isFile
        ? 'That is a file: write "files" in place of "dir".'
        : guess
          ? `Did you mean "${guess}"?`
          : "Patterns start at the config's folder, and letter case counts.",
    };
  }
}

function* idleRules({ config, graph, architecture }: Project): Generator<Draft> {
  const { locate } = architecture;
  for (const { value, key } of config.roles) {
    const has = (path: string): boolean => locate(path).roles().includes(value.name);
    if (graph.files.some(({ path }) => has(path))) continue;
    if (localImports(graph.files).some(({ to }) => has(to!))) continue;
    yield {
      key,
      message: `the role "${value.name}" matches no file`,
      help: "Globs start at the config's folder: **/*.test.ts, not *.test.ts.",
    };
  }
  for (const { rule, covers } of architecture.contracts()) {
    if (graph.files.some(({ path }) => covers(locate(path)))) continue;
    const name = rule.name ?? rule.sentence;
    yield {
      key: [...rule.key, 'from'],
      message: `${name ? `the rule "${name}"` : 'this rule'} applies to no file: nothing matches ${showSelector(rule.from)}`,
    };
  }
}

function* contradictions<T>(
  owner: string,
  lists: Lists<T>,
  normal: (word: string) => string,
  layer?: Layer,
): Generator<Draft> {
  const sorted = (_: string, value: unknown): unknown =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).toSorted()) : value;
  const identity = (entry: T): string => (typeof entry === 'string' ? normal(entry) : JSON.stringify(entry, sorted));
  const allowed = new Set(toList(lists.allow).map(({ value }) => identity(value)));
  for (const { value, key } of lists.deny) {
    if (!allowed.has(identity(value)) && !memberBelow(layer, identity(value))) continue;
    yield {
      key,
      message: `"${owner}" both allows and denies ${showSelector(value)}, and allow wins`,
      help: 'Remove one of the two. "layers" counts as allow.',
    };
  }
}

/** A boundary's own lists judge only local files, so a package in them is a rule that does nothing. */
function* misplacedPackages(boundary: Boundary, { graph, architecture }: Project): Generator<Draft> {
  for (const { value, key } of [...toList(boundary.allow), ...boundary.deny, ...boundary.allowTypes]) {
    if (typeof value === 'string' || (value.package === undefined && value.origin === undefined)) continue;
    const test = compileList({ package: value.package, origin: value.origin });
    const links = localImports(graph.files).map(architecture.link);
    if (links.some((link) => test(link.to, link, 'prohibits'))) continue;
    yield {
      key,
      message: `${showSelector(value)} matches no local file, and this list judges nothing else`,
      help: 'Put packages under the key "packages", or in a "forbid" rule.',
    };
  }
}
