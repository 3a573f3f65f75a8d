// Prohibitions that cannot fire: in `forbid`, `deny` and `packages.deny`.
import { once, stringsOf, toList } from '../../base/collections.js';
import type { KeyPath } from '../../base/jsonc.js';
import type { Selector } from '../../config/types.js';
import type { Resolution } from '../../graph/types.js';
import type { Project } from '../project.js';
import { combinationFault } from './combinations.js';
import type { Fault } from './fault.js';
import { fileFaults } from './files.js';
import { importedPackages, packageFaults, specifierFaults } from './imports.js';

export interface DeadRule extends Fault {
  readonly key: KeyPath;
}

/** The `config` check and the notes both ask. */
const known = new WeakMap<Project, readonly DeadRule[]>();

export function deadRules(project: Project): readonly DeadRule[] {
  if (!known.has(project)) known.set(project, [...findDeadRules(project)]);
  return known.get(project)!;
}

function* findDeadRules(project: Project): Generator<DeadRule> {
  const { config, graph } = project;
  const imported = once(() => importedPackages(graph));
  for (const { from, to, key } of config.forbid) {
    // A whole `from` that matches nothing has a finding of its own.
    const sources = toList(from).length > 1 ? toList(from) : [];
    for (const selector of [...sources, ...toList(to)])
      for (const fault of selectorFaults(project, selector, imported)) yield { ...fault, key };
  }
  for (const { deny, packages } of config.boundaries) {
    for (const { value, key } of deny) {
      // So has a package in this list.
      if (typeof value === 'string' || value.package !== undefined || value.origin !== undefined) continue;
      for (const fault of selectorFaults(project, value, imported)) yield { ...fault, key };
    }
    const names = packages?.deny.map(({ value }) => value) ?? [];
    for (const { value, key } of packages?.deny ?? [])
      for (const fault of packageFaults(names, value, imported(), graph)) yield { ...fault, key };
  }
}

function selectorFaults(project: Project, selector: Selector, imported: () => readonly Resolution[]): Fault[] {
  if (typeof selector === 'string') return [];
  const conflict = combinationFault(project, selector, imported);
  if (conflict) return [conflict];
  const names = stringsOf(selector.package);
  return [
    ...fileFaults(project, selector),
    ...names.flatMap((name) => [...packageFaults(names, name, imported(), project.graph)]),
    ...specifierFaults(stringsOf(selector.specifier), project.graph),
  ];
}
