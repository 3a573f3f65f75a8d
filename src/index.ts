import { runGraph } from './engine/build-graph.js';
import { checkAndFix } from './engine/check-and-fix.js';
import type { CheckResult } from './engine/finding.js';
import { LiveState } from './engine/live/live-state.js';
import type { CheckOptions, GraphOptions } from './engine/options.js';
import type { GraphResult } from './graph/types.js';

export { ArchCheckError, ConfigError } from './base/errors.js';
export { defineConfig } from './config/define.js';
export { openProject } from './engine/live/project.js';
export type { LiveProject, ProjectOptions } from './engine/options.js';
export { createMatcher } from './engine/matcher.js';

export type { ConfigPlace, ConfigProblem, ErrorCode } from './base/errors.js';
export type { FileDescription, ImportDescription, Relation } from './boundaries/describe.js';
export type { Finding, Summary } from './engine/finding.js';
export type { BoundaryConfig, CheckId, Config, ForbidConfig, ImportSelector } from './config/types.js';
export type { Level, Selector, SelectorObject, Severity } from './config/types.js';
export type { GraphImport, ImportKind, ImportOrigin, ImportSyntax } from './graph/types.js';
export type { Decision, ImportInput, Matcher, TemplateData } from './engine/matcher.js';
export type { CheckOptions, CheckResult, GraphOptions, GraphResult };

/** Checks a project, and resolves to what `--format json` prints. Where it cannot check, it rejects with an `ArchCheckError`. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  return (await checkAndFix(new LiveState(options), options)).result;
}

/** Resolves to what `arch-check graph` prints. It needs no config. */
export function buildGraph(options: GraphOptions = {}): Promise<GraphResult> {
  return runGraph(options);
}
