// dependency-cruiser's known violations, which become the baseline.
import fs from 'node:fs';
import path from 'node:path';
import { isRecord, toList } from '../../../base/collections.js';
import type { Judged } from '../../../engine/run-checks.js';
import { loadValue, unreadable } from './load.js';
import type { Migration } from './migration.js';

const KNOWN_FILE = '.dependency-cruiser-known-violations.json';

interface Violation {
  readonly type?: string;
  readonly from: string;
  readonly to: string;
  readonly rule: { readonly name: string };
  readonly cycle?: readonly (string | { readonly name: string })[];
}

export async function loadKnown(root: string, { options, noteOmission }: Migration): Promise<Violation[]> {
  const file = path.join(root, KNOWN_FILE);
  const value = fs.existsSync(file) ? await loadValue(root, file, noteOmission) : (options.knownViolations ?? []);
  const isViolation = (item: unknown): boolean =>
    isRecord(item) && typeof item.from === 'string' && typeof item.to === 'string' && isRecord(item.rule);
  if (Array.isArray(value) && value.every(isViolation)) return value as Violation[];
  throw unreadable(root, file, 'the known violations are not a list of objects with "from", "to" and "rule"');
}

/** `oldNames` are the rules behind the finding's check or `forbid` rule. */
export function isAmong(known: readonly Violation[], finding: Judged, oldNames: readonly string[]): boolean {
  const violations = known.filter(({ rule }) => oldNames.includes(rule.name));
  if (finding.check === 'file-cycle') {
    const names = violations.flatMap(({ from, cycle }) => [from, ...toList(cycle)]);
    const members = new Set(names.map((step) => (typeof step === 'string' ? step : step.name)));
    return finding.members?.every((file) => members.has(file)) ?? false;
  }
  const item = finding.via?.at(-1) ?? finding.link?.import;
  return violations.some(({ type, from, to }) => {
    if (from !== finding.file) return false;
    // The tool accepts all that a file reaches, once it knows one chain.
    if (!item || type === 'reachability') return true;
    return (
      to === item.to || to === item.specifier || `node:${to}` === item.to || to.includes(`node_modules/${item.to}/`)
    );
  });
}
