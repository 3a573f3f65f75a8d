// Verdicts of the real Sheriff and of a migrated config, on trees in which every file imports every other.
import { createRequire } from 'node:module';
import path from 'node:path';
import { check } from '../../src/index.js';

const require = createRequire(import.meta.url);
const core = (name) => require(path.join(path.dirname(require.resolve('@softarc/sheriff-core')), 'lib', name));

export const sheriffConfig = (body) => ({
  'tsconfig.json': {},
  'sheriff.config.ts': `import { anyTag, noDependencies, sameTag } from '@softarc/sheriff-core';\nexport const config = ${body};\n`,
});

const specifier = (from, to) => `./${path.posix.relative(path.posix.dirname(from), to).replace(/\.ts$/, '')}`;

export const importingAll = (files) =>
  Object.fromEntries(files.map((from) => [from, files.map((to) => `import '${specifier(from, to)}';\n`).join('')]));

export function refusedBySheriff(root, files) {
  const info = core('main/init').init(path.join(root, files[0]));
  const { checkForDependencyRuleViolation } = core('checks/check-for-dependency-rule-violation');
  const { hasEncapsulationViolations } = core('checks/has-encapsulation-violations');
  return files
    .flatMap((from) => {
      const file = path.join(root, from);
      const refused = [
        ...checkForDependencyRuleViolation(file, info).map(({ rawImport }) => rawImport),
        ...Object.keys(hasEncapsulationViolations(file, info)),
      ];
      return files.filter((to) => refused.includes(specifier(from, to))).map((to) => `${from} -> ${to}`);
    })
    .toSorted();
}

export async function refusedByUs(root, files) {
  const { findings } = await check({ cwd: root, cache: false });
  const shown = findings.map(({ check: id, file, line, message }) =>
    files.includes(file) ? `${file} -> ${files[line - 1]}` : `${id}: ${message}`,
  );
  return [...new Set(shown)].toSorted();
}
