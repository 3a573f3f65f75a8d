// Tags that come from projects and captures are known only after the scan, so a misspelt one is caught here.
import { once, toList } from '../../base/collections.js';
import { nameRegExp } from '../../base/glob.js';
import type { KeyPath } from '../../base/jsonc.js';
import { childOf } from '../../base/paths.js';
import { suggest } from '../../base/words.js';
import type { ResolvedConfig, Stated } from '../../config/resolved.js';
import type { ImportSelector, Selector } from '../../config/types.js';
import { localImports } from '../../graph/algorithms/public.js';
import type { Project } from '../project.js';
import type { DeadRule } from './rules.js';

export function* unknownTags(project: Project): Generator<Omit<DeadRule, 'isCertain'>> {
  const written = project.config.boundaries.flatMap(({ tags }) => tags.filter((tag) => !tag.includes('<')));
  const known = once(() => [...new Set([...written, ...instanceTags(project)])]);
  for (const { value, key } of tagsNamed(project.config)) {
    const tag = value.replace(/^!/, '');
    if (tag === '*' || tag.includes('{{') || written.includes(tag)) continue;
    const pattern = nameRegExp(tag);
    const matches = (other: string): boolean => pattern.test(other);
    if (written.some(matches) || known().some(matches)) continue;
    const outside = project.graph.projects.find(({ tags }) => tags.some(matches));
    const help = outside
      ? `The project in ${outside.folder || '.'} has it, but no boundary's "projects" covers that folder.`
      : suggest(tag, known());
    yield { key, message: `no boundary or project has the tag "${tag}"`, help };
  }
}

function instanceTags({ graph, architecture }: Project): string[] {
  const paths = [
    ...graph.files.map(({ path }) => path),
    ...graph.projects.map(({ folder }) => childOf(folder, 'package.json')),
    ...localImports(graph.files).map(({ to }) => to!),
  ];
  const placements = new Set(paths.map((path) => architecture.locate(path).placement));
  return [...placements].flatMap((placement) => placement?.chain.flatMap(({ tags }) => tags) ?? []);
}

function* tagsNamed({ boundaries, forbid }: ResolvedConfig): Generator<Stated<string>> {
  for (const { allow, deny, allowTypes } of boundaries)
    for (const { value, key } of [...toList(allow), ...deny, ...allowTypes]) yield* tagsIn(value, key);
  for (const rule of forbid) {
    yield* tagsIn(rule.stopAt, [...rule.key, 'stopAt']);
    for (const side of ['from', 'to'] as const) {
      yield* tagsIn(rule[side], [...rule.key, side]);
      for (const pair of rule.unless) yield* tagsIn(pair[side], [...rule.key, 'unless']);
    }
  }
}

function* tagsIn(selectors: ImportSelector['to'] | null, at: KeyPath): Generator<Stated<string>> {
  for (const [index, value] of toList<Selector>(selectors ?? undefined).entries()) {
    const key = Array.isArray(selectors) ? [...at, index] : at;
    if (typeof value !== 'string') {
      for (const tag of toList<string>(value.tag)) yield { value: tag, key: [...key, 'tag'] };
      yield* tagsIn(value.not, [...key, 'not']);
      yield* tagsIn(value.parent, [...key, 'parent']);
    } else if (/^!?tag:/.test(value)) yield { value: value.replace('tag:', ''), key };
  }
}
