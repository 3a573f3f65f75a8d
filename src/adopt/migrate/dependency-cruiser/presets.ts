// What dependency-cruiser's bundled configs forbid, for a project in which it is not installed.
import type { CruiserConfig, Rule } from './shape.js';

const RECOMMENDED: readonly Rule[] = [
  // Its exceptions, config and declaration files, are never reported by our check.
  { name: 'no-orphans', severity: 'warn', from: { orphan: true } },
  { name: 'no-circular', to: { circular: true } },
  {
    name: 'no-deprecated-core',
    to: { dependencyTypes: ['core'], path: '^(_linklist|_stream_wrap|constants|domain|punycode|sys)$' },
  },
  { name: 'no-duplicate-dep-types', severity: 'warn', to: { moreThanOneDependencyType: true } },
  { name: 'no-non-package-json', to: { dependencyTypes: ['npm-no-pkg', 'npm-unknown'] } },
  { name: 'not-to-deprecated', severity: 'warn', to: { dependencyTypes: ['deprecated'] } },
  { name: 'not-to-unresolvable', to: { couldNotResolve: true } },
];

export function presetNamed(specifier: string): CruiserConfig | undefined {
  const match = /(?:^|\/)dependency-cruiser\/configs\/recommended(-strict|-warn-only)?(?:\.c?js)?$/.exec(specifier);
  if (!match) return undefined;
  const forced = match[1] && (match[1] === '-strict' ? 'error' : 'warn');
  return { forbidden: RECOMMENDED.map((rule) => ({ ...rule, severity: forced ?? rule.severity ?? 'error' })) };
}
