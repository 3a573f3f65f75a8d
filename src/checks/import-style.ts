import * as v from 'valibot';
import { canonicalSpelling } from '../boundaries/spelling.js';
import { expected, optional } from '../config/shapes.js';
import { type Check, at } from './check.js';

const whole = expected('a whole number from 0');

const OBSTACLES = {
  builds: undefined,
  unmapped: 'First add the alias to "paths" in the tsconfig, or the compiler will not find it',
  unbuilt: 'That name leads to build output, so see that it is built first',
  undeclared: 'First add that package to the dependencies of this one',
};

export const importStyle: Check<'import-style'> = {
  id: 'import-style',
  level: 'off',
  summary: "A path that is not in canonical form: the target's alias across boundaries, and relative inside one.",
  help: 'Write the specifier that the finding gives, or run "arch-check --fix".',
  options: {
    maxParents: optional(
      v.pipe(v.number(whole), v.integer(whole), v.minValue(0, whole)),
      'How many ../ a path inside a boundary may have; 1 by default.',
    ),
  },
  *run(project) {
    for (const link of project.localLinks('import-style')) {
      const { specifier, syntax } = link.import;
      // These name files and not modules.
      if (syntax === 'glob' || syntax === 'reference' || syntax === 'worker') continue;
      const wanted = canonicalSpelling(project, link);
      if (!wanted || wanted.specifier === specifier || project.isRefused(link)) continue;
      yield {
        ...at(link),
        message: `write "${wanted.specifier}" in place of "${specifier}"`,
        help: OBSTACLES[wanted.support],
        fix: wanted.support === 'builds' ? wanted.specifier : undefined,
      };
    }
  },
};
