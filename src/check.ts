// The pipeline: config and graph, checks, exceptions, findings.
import path from 'node:path';
import { toList } from './base/collections.js';
import { ArchCheckError } from './base/errors.js';
import { folderOf, isInside, joinPath, nameOf } from './base/paths.js';
import { nearMiss } from './base/words.js';
import { createArchitecture } from './boundaries/architecture.js';
import { configNotes } from './checks/config-notes.js';
import { type CheckResult, toFindings } from './checks/finding.js';
import type { Project } from './checks/project.js';
import { type Judged, needsExports, projectOf, runChecks, withLevels } from './checks/run.js';
import { namedButUnread, unreadNotes } from './checks/unread-notes.js';
import type { ResolvedConfig } from './config/resolved.js';
import { BASELINE_FILE, readBaseline } from './exceptions/baseline-file.js';
import { matchBaseline } from './exceptions/baseline.js';
import { type Scope, scopeOfChanges, scopeOfPaths } from './exceptions/narrow.js';
import { applySuppressions } from './exceptions/suppress.js';
import { withFixes } from './fix/plan.js';
import { changesIn } from './git/changes.js';
import { openRepository } from './git/repository.js';
import { countImports } from './graph/algorithms/public.js';
import type { Scan } from './graph/scan.js';
import type { Tree } from './graph/tree.js';
import { type OpenOptions, type Opened, open, scanOpened, typedPath } from './open.js';
import type { CheckOptions } from './options.js';

export type RunOptions = Omit<CheckOptions, 'cache'> & OpenOptions;

export interface Analysis extends Scan {
  readonly project: Project;
}

export interface Run {
  readonly opened: Opened;
  readonly analysis: Analysis;
  readonly result: CheckResult;
  readonly isNarrowed: boolean;
}

export async function analyse(opened: Opened, options: OpenOptions): Promise<Analysis> {
  const { config } = opened;
  const scanned = await scanOpened(opened, options, needsExports(config));
  return analysisOf(config, scanned);
}

/** A scan, seen through a config. The resolver is made only if a check asks it something. */
export function analysisOf(config: ResolvedConfig, scanned: Scan): Analysis {
  const project = projectOf(config, scanned.graph, createArchitecture(config), {
    supportOf: (...question) => scanned.resolver().supportOf(...question),
    isErased: (item) => scanned.resolver().isErased(item),
    tsconfigFileOf: (file) => scanned.resolver().tsconfigFileOf(file),
    packageFolderOf: (file) => scanned.resolver().packageFolderOf(file),
  });
  return { ...scanned, project };
}

/** What the checks find and no comment silences. */
export function findingsOf({ project }: Analysis): Judged[] {
  return applySuppressions(project, runChecks(project)).remaining;
}

export async function runCheck(options: RunOptions): Promise<Run> {
  const opened = await open(options, 'config needed');
  const { root, config, overlay } = opened;
  const scopes: Scope[] = [];
  const notes = [...opened.notes];
  let withBaseline = options.baseline !== false;
  if (options.staged || options.since !== undefined) {
    const changes = changesIn(openRepository(root, options.staged ? '--staged' : '--since'), options);
    if (changes.changed.size === 0)
      notes.push(
        `Nothing ${options.staged ? 'is staged' : `has changed since ${options.since}`}, so no finding is reported.`,
      );
    scopes.push(scopeOfChanges(changes, config.file));
    if (options.staged && changes.deleted.includes(BASELINE_FILE)) withBaseline = false;
  }
  const baseline = withBaseline ? readBaseline(root, overlay?.contents.get(BASELINE_FILE)) : undefined;

  const analysis = await analyse(opened, options);
  const { project, graph, tree } = analysis;
  notes.push(...graph.notes);
  if (options.paths?.length) {
    const paths = narrowingPaths(toList(options.paths), opened, tree, notes);
    scopes.push(scopeOfPaths(paths));
    notes.push(...namedButUnread(project, paths, (file) => tree.find(file)?.kind === 'd'));
  }
  const inScope = (item: Judged): boolean => scopes.every((scope) => scope(item));

  const { remaining, suppressed } = applySuppressions(project, runChecks(project));
  options.onPhase?.('judge');
  const match = baseline && matchBaseline(baseline, remaining, tree);
  const stale = match && scopes.length === 0 ? withLevels(project, 'stale-baseline', match.stale) : [];
  const reported = remaining.filter((item) => !match?.known.has(item) && inScope(item));
  const findings = toFindings([...withFixes(analysis, reported, options.fix === true), ...stale], config);
  const fixable = findings.filter(({ fix }) => fix).length;
  options.onPhase?.('baseline and findings');

  notes.push(...unreadNotes(project), ...configNotes(project));
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const summary = {
    files: graph.files.length,
    imports: countImports(graph),
    boundaries: config.boundaries.length,
    errors,
    warnings: findings.length - errors,
    baselined: [...(match?.known ?? [])].filter(inScope).length,
    suppressed: suppressed.filter(inScope).length,
    ...(fixable > 0 && { fixable }),
  };
  return {
    opened,
    analysis,
    isNarrowed: scopes.length > 0,
    result: { version: 1, summary, findings, ...(notes.length > 0 && { notes }) },
  };
}

/** A misspelt path would narrow the report to nothing, and pass. */
function narrowingPaths(typed: readonly string[], opened: Opened, tree: Tree, notes: string[]): string[] {
  const paths = typed.flatMap((text) => {
    const file = typedPath(opened, text);
    if (
      file === undefined &&
      isInside(opened.root.replaceAll(path.sep, '/'), path.resolve(opened.cwd, text).replaceAll(path.sep, '/'))
    )
      return '';
    if (file === undefined) notes.push(`${text} is outside ${opened.root}, so it was not checked.`);
    if (file === undefined || tree.find(file)) return file ?? [];
    const guess = nearMiss(nameOf(file), tree.list(folderOf(file)).keys());
    const remedy =
      guess === undefined
        ? 'Correct the path; "arch-check --help" lists the commands.'
        : `Did you mean "${joinPath(folderOf(text), guess)}"?`;
    throw new ArchCheckError('usage', `there is no file or folder ${text}. ${remedy}`);
  });
  if (paths.length > 0) return paths;
  throw new ArchCheckError(
    'usage',
    `${typed.join(', ')}: outside ${opened.root}, the config's folder. Run there, or name its config with --config.`,
  );
}
