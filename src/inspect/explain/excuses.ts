// Why a check may pass an import that the rules deny.
import type { Analysis } from '../../engine/analysis.js';
import type { ConfiguredRoot } from '../../engine/open.js';
import type { Judged } from '../../engine/run-checks.js';
import { judge } from '../../engine/state.js';
import type { Resolution } from '../../graph/types.js';

/** The notes for the imports of the target in a file that exists. */
export function excusesFor(opened: ConfiguredRoot, analysis: Analysis, file: string, target: Resolution): string[] {
  const source = analysis.project.fileAt(file);
  if (!source)
    return [
      `${file} is not read, so a check judges none of its imports. It is ignored, outside "include", or no source file.`,
    ];
  if (!source.imports.some(({ to }) => to === target.to)) return [];
  const { baselined, suppressed } = judge(opened, analysis, {});
  const linesIn = (findings: readonly Judged[]): number[] => [
    ...new Set(
      findings.filter((one) => one.file === file && one.link?.import.to === target.to).map(({ line = 1 }) => line),
    ),
  ];
  return [
    ...linesIn(baselined).map(
      (line) => `The baseline accepts a finding on line ${line}, so a check does not report it.`,
    ),
    ...linesIn(suppressed).map(
      (line) => `A comment silences a finding on line ${line}, so a check does not report it.`,
    ),
  ];
}
