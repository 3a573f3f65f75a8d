// Modules that each have their own layers, as in `modules/billing/domain`.
import { childOf, nameOf } from '../../../base/paths.js';
import type { Rule, Unit } from '../proposal.js';
import type { Survey } from '../survey.js';
import { type Kind, childrenOf, isOf } from './folders.js';
import { oneOrAll } from './preset.js';

/** What one module offers to the others, from its own folder. */
const PUBLISHED = [
  'index.*',
  '*.module.*',
  '{public,contracts}/**',
  '**/events/**',
  '**/*[.-]{event,command,query}.*',
  '**/*Event.*',
];

export interface Modules {
  /** The folders that hold them. */
  readonly holders: readonly string[];
  readonly folders: readonly string[];
  /** The folders in which their layers lie, each with a pattern that covers its like in other modules. */
  readonly homes: readonly { readonly pattern: string; readonly folder: string }[];
}

/** A module is told by a `core` folder in it. One alone counts only in a folder with a name like `modules`. */
export function findModules(project: Survey, core: readonly Kind[], all: readonly Kind[]): Modules {
  const unknownIn = (folder: string): string[] => childrenOf(project, folder).filter((child) => !isOf(child, ...all));
  const hasCore = (folder: string): boolean => childrenOf(project, folder).some((child) => isOf(child, ...core));
  function homesIn(holder: string): Modules['homes'] {
    return unknownIn(holder).flatMap((module) => {
      if (hasCore(module)) return { pattern: childOf(holder, '*'), folder: module };
      // A bounded context has modules of its own, as in `contexts/sales/orders/domain`.
      const inner = isHolder(holder) ? childrenOf(project, module).filter(hasCore) : [];
      return inner.map((folder) => ({ pattern: childOf(holder, '*/*'), folder }));
    });
  }
  const candidates = [project.sourceRoot, ...(isHolder(project.sourceRoot) ? [] : unknownIn(project.sourceRoot))];
  const holders = candidates.filter((holder) => homesIn(holder).length >= (isHolder(holder) ? 1 : 2));
  return {
    holders,
    folders: holders.flatMap((holder) => unknownIn(holder).filter((folder) => isHolder(holder) || hasCore(folder))),
    homes: holders.flatMap(homesIn),
  };
}

function isHolder(folder: string): boolean {
  return /^(?:modules|features|domains|contexts|bounded-contexts)$/i.test(nameOf(folder));
}

export function moduleUnit({ holders }: Modules, name: string): Unit {
  return {
    name,
    dir: oneOrAll(holders.map((holder) => childOf(holder, '<module>'))),
    allow: [name],
    comment: "A module's files outside its layers, such as those that wire it up. The rule modules-apart limits it.",
  };
}

export function modulesApart({ holders }: Modules, name: string): Rule {
  const published = holders.map((holder) => childOf(holder, `*/{${PUBLISHED.join(',')}}`));
  return {
    name: 'modules-apart',
    from: name,
    to: { boundary: name, captured: { module: '!{{from.captured.module}}' }, not: { path: oneOrAll(published) } },
    reason: "Use the other module's index, contracts or messages.",
    comment: 'A module knows another only by what that one publishes.',
  };
}
