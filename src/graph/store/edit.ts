// The quick way to the next scan, for a keystroke or a save: only the content of source files has changed.
import fs from 'node:fs';
import { sortedIndexOf } from '../../base/collections.js';
import { fileWith } from '../algorithms/public.js';
import { type Overlay, readText } from '../files/tree.js';
import type { Facts } from '../parse/facts.js';
import { readSource } from '../parse/read.js';
import { withAmbientModules } from '../resolve/ambient.js';
import type { FileProblem, SourceFile } from '../types.js';
import { type Scan, type ScanBasis, toScan } from './scanned.js';
import { EMPTY_TABLE, TableFile, extendTable } from './table.js';
import { declaredModulesIn, graphOf } from './to-graph.js';

const MAX_FILES = 200;
/** The resolver remembers every half-typed specifier, so now and then the slower way starts it afresh. */
const MAX_EDITS = 1000;

/** Whether the paths are source files that the scan has, and that are still there. */
export function areOnlyEdits({ basis }: Scan, changed: ReadonlySet<string>, overlay: Overlay | undefined): boolean {
  const { snapshot, tree } = basis;
  const isStillFile = (path: string): boolean =>
    overlay?.contents.has(path) || (!overlay?.hidden.has(path) && isFile(`${tree.root}/${path}`));
  return [...changed].every((path) => sortedIndexOf(snapshot.discovery.files, path) >= 0 && isStillFile(path));
}

function isFile(native: string): boolean {
  try {
    return fs.lstatSync(native).isFile();
  } catch {
    return false;
  }
}

/** Undefined where the change can reach further than the files themselves. */
export function editScan(earlier: Scan, changed: ReadonlySet<string>, overlay: Overlay | undefined): Scan | undefined {
  const { basis, graph } = earlier;
  const { snapshot, tree, reading } = basis;
  if (changed.size > MAX_FILES || basis.editCount >= MAX_EDITS || !areOnlyEdits(earlier, changed, overlay))
    return undefined;

  let { files } = graph;
  const edits = new Map(basis.edits);
  const edited = new Set<string>();
  const problems: FileProblem[] = graph.problems.filter(({ file }) => !changed.has(file));
  for (const path of changed) {
    const index = sortedIndexOf(snapshot.discovery.files, path);
    const { hash = '', facts } = readSource({ path }, reading, overlay?.contents.get(path));
    const reachesOthers = (key: 'declaredModules' | 'directives'): boolean =>
      String(facts![key]) !== String(snapshot.details[index]?.[key]);
    if (reachesOthers('declaredModules') || reachesOthers('directives')) return undefined;
    const file = sourceFileOf(basis, path, structuredClone(facts!));
    const problem = facts!.problem && { file: path, ...facts!.problem };
    const oldProblem = graph.problems.find((other) => other.file === path);
    if (problem) problems.push(problem);
    edits.set(path, hash);
    if (contentKey(file, problem) === contentKey(files[index]!, oldProblem) && hasSameUsage(basis, path, hash, overlay))
      continue;
    files = files.with(index, file);
    edited.add(path);
  }
  // A bundler's config is a source file too, and aliases come from it.
  if ([...edits.keys()].some(tree.hasRead)) return undefined;

  const next = { ...basis, overlay, edits, editCount: basis.editCount + edited.size };
  return { ...toScan(edited.size === 0 ? graph : graphOf(snapshot, files, problems, []), next), edited };
}

function sourceFileOf({ layout, snapshot }: ScanBasis, path: string, facts: Facts): SourceFile {
  const writer = extendTable(EMPTY_TABLE);
  if (facts.rows.length > 0) writer.add(facts.rows, layout.resolver().forFile(path));
  const table = writer.finish();
  const isUnknown = table.resolutions.some(({ unknownSpecifier }) => unknownSpecifier !== undefined);
  const resolutions = withAmbientModules(table.resolutions, isUnknown ? declaredModulesIn(snapshot) : []);
  // The numbers of this small table would clash with those of the scan's, so the file gets none.
  const { imports } = new TableFile(path, { ...table, resolutions }, 0, writer.end());
  return {
    ...fileWith(path, imports),
    directives: facts.directives,
    suppressions: facts.suppressions,
    exports: facts.exports,
  };
}

function contentKey({ imports, suppressions, exports }: SourceFile, problem: FileProblem | undefined): string {
  return JSON.stringify([imports, suppressions, exports, problem]);
}

/** Whether the code still uses its imports as it did, where a check has asked that. */
function hasSameUsage(
  { tree, usage, usageAsked }: ScanBasis,
  path: string,
  hash: string,
  overlay: Overlay | undefined,
): boolean {
  if (!usageAsked.has(path)) return true;
  const now = usage.usageOf(path, hash, (file) => readText(tree.root, overlay, file));
  return JSON.stringify(now) === JSON.stringify(usageAsked.get(path));
}
