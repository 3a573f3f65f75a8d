import { below, childOf, isInside } from '../../../base/paths.js';
import type { Rule } from '../proposal.js';
import type { Survey } from '../survey.js';

const KEPT_APART: Readonly<Record<string, readonly string[]>> = {
  common: ['browser', 'node'],
  browser: ['node'],
  node: ['browser'],
  client: ['server'],
};
/** A rule that more of its files' imports break than this is not one that the project has. */
const MAX_BROKEN_SHARE = 0.02;

/** Rules for projects that split each part by where it runs, as in `editor/common` and `editor/browser`. */
export function environmentRules({ files, imports, home, sourceRoot }: Survey): Rule[] {
  const isIn = (file: string, name: string): boolean => `/${below(home, file)}`.includes(`/${name}/`);
  const homesOf = (name: string): Set<string> =>
    new Set(
      files
        .filter((file) => isInside(file, sourceRoot) && isIn(file, name))
        .map((file) => `/${file}`.slice(0, `/${file}`.indexOf(`/${name}/`, home.length))),
    );
  const recursBeside = (name: string, other: string): boolean => {
    const [own, others] = [homesOf(name), homesOf(other)];
    return own.size >= 2 && others.size >= 2 && [...own].some((folder) => others.has(folder));
  };
  return Object.entries(KEPT_APART).flatMap(([name, others]) => {
    const own = imports.filter(({ from }) => isIn(from, name));
    const kept = others.filter(
      (other) =>
        recursBeside(name, other) && own.filter(({ to }) => isIn(to!, other)).length < own.length * MAX_BROKEN_SHARE,
    );
    return kept.map((other) => ({
      name: `${name}-without-${other}`,
      from: { path: childOf(home, `**/${name}/**`) },
      to: { path: childOf(home, `**/${other}/**`) },
      comment: `Several parts are split into ${name} and ${other} folders, by where the code runs.`,
    }));
  });
}
