import { throughChains } from '../boundaries/chains.js';
import type { Contract } from '../boundaries/contract.js';
import { withDeclaringHelp } from '../boundaries/declaring.js';
import type { Project } from '../boundaries/project.js';
import { type Breach, targetText, throughBarrels } from '../boundaries/reach.js';
import { showSelector } from '../boundaries/selector.js';
import { namesText } from '../boundaries/wording.js';
import { filesOnRoute } from '../graph/algorithms/routes.js';
import type { SourceFile } from '../graph/types.js';
import { type Check, type Draft, at } from './check.js';

export const forbid: Check<'forbid'> = {
  id: 'forbid',
  level: 'error',
  summary: 'An import that breaks a rule in the forbid list.',
  help: 'Remove the import, or any link of its chain. If it is intended, add an "unless" entry to the rule.',
  *run(project) {
    for (const contract of project.architecture.contracts()) {
      const sources = project
        .files('forbid')
        .filter(
          ({ path }) =>
            contract.covers(project.architecture.locate(path)) &&
            project.levelOf('forbid', path, contract.rule) !== 'off',
        );
      const find = { direct, reexports: throughBarrels, transitive: throughChains }[contract.rule.reach];
      for (const breach of find(project, contract, sources)) yield describe(project, contract, breach);
    }
  },
};

function* direct({ architecture }: Project, contract: Contract, sources: readonly SourceFile[]): Generator<Breach> {
  for (const { imports } of sources) {
    for (const item of imports) {
      const names = item.resolution.ignored ? undefined : contract.breach(architecture.link(item));
      if (names) yield { route: [item], names };
    }
  }
}

function describe(
  { architecture, graph }: Project,
  { rule, needs, breach }: Contract,
  { route, names, reached }: Breach,
): Draft {
  const [first, last] = [route[0]!, route.at(-1)!];
  const isChain = route.length > 1;
  const what = `${namesText(names)}${targetText(last)}`;
  const verb = isChain && rule.reach === 'transitive' ? 'reach' : 'import';
  const help =
    rule.sentence ??
    `Forbidden: ${rule.from === undefined ? 'any file' : showSelector(rule.from)} → ${showSelector(rule.to)}`;
  const lastLink = { ...architecture.link(last), from: architecture.locate(first.from) };
  return {
    ...at(architecture.link(first)),
    message: `${first.from} may not ${verb} ${what}${isChain ? ` through ${first.to}` : ''}`,
    help: needs.declared ? withDeclaringHelp(help, lastLink, graph.packages, (link) => !breach(link)) : help,
    name: rule.name,
    rule: rule.name ?? rule.sentence ?? showSelector(rule.writtenTo ?? rule.to),
    names,
    reason: rule.reason,
    severity: rule.severity,
    key: rule.key,
    ...(rule.reach === 'direct' ? {} : { via: route, chain: filesOnRoute(route), reached }),
  };
}
