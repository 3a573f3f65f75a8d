import type { ConfigPlace } from '../base/errors.js';
import { digest } from '../base/on-demand.js';
import { compareText } from '../base/paths.js';
import type { ResolvedConfig } from '../config/resolved.js';
import type { CheckId, Severity } from '../config/types.js';
import { toGraphImport } from '../graph/algorithms/public.js';
import type { GraphImport } from '../graph/types.js';
import type { Judged } from './run-checks.js';

export interface Finding {
  readonly check: CheckId;
  readonly severity: Severity;
  readonly message: string;
  readonly file: string;
  /** Lines and columns count from 1, and for an import point at its specifier. */
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly specifier?: string;
  /** A path, a package name, `node:x`, or null where unresolved. */
  readonly target?: string | null;
  readonly fromBoundary?: string;
  readonly toBoundary?: string;
  /** Of the `forbid` rule. */
  readonly name?: string;
  readonly reason?: string;
  readonly help?: string;
  /** The files of a chain or a cycle, and the imports that link them. */
  readonly chain?: readonly string[];
  readonly via?: readonly GraphImport[];
  /** Imports whose removal breaks every cycle of the tangle. */
  readonly cut?: readonly GraphImport[];
  readonly decidedBy?: ConfigPlace;
  /** The subconfig that decided; missing for the root's own config. */
  readonly config?: string;
  /** What `--fix` would write in place of the specifier. */
  readonly fix?: { readonly specifier: string };
  /** Unique in a result, and the same after edits that only move the import. */
  readonly fingerprint: string;
}

export interface Summary {
  readonly files: number;
  readonly imports: number;
  readonly boundaries: number;
  readonly errors: number;
  readonly warnings: number;
  readonly baselined: number;
  readonly suppressed: number;
  /** How many of the findings have a `fix`; missing where none has. */
  readonly fixable?: number;
  /** How many imports were rewritten; only where fixing was asked for. */
  readonly fixed?: number;
}

export interface CheckResult {
  readonly version: 1;
  readonly summary: Summary;
  readonly findings: readonly Finding[];
  /** What the user should know beside the findings. The command line prints these on stderr. */
  readonly notes?: readonly string[];
}

export function compareJudged(a: Judged, b: Judged): number {
  const byPlace = compareText(a.file, b.file) || (a.line ?? 1) - (b.line ?? 1) || (a.column ?? 1) - (b.column ?? 1);
  return (
    byPlace ||
    compareText(a.check, b.check) ||
    compareText(a.name ?? '', b.name ?? '') ||
    compareText(a.message + a.help, b.message + b.help)
  );
}

/** Sorted findings in their public form. */
export function toFindings(judged: readonly Judged[], config: ResolvedConfig): Finding[] {
  const repeats = new Map<string, number>();
  return judged.toSorted(compareJudged).map((item) => {
    const { check, severity, message, file, line = 1, column = 1, link, name, reason, help, chain } = item;
    const subject = link ? (link.import.to ?? link.import.specifier) : check === 'unparsed' ? '' : message;
    const identity = JSON.stringify(item.members ? [check, item.members[0]] : [check, name, file, subject]);
    repeats.set(identity, (repeats.get(identity) ?? 0) + 1);
    return withoutUndefined({
      check,
      severity,
      message,
      file,
      line,
      column,
      endLine: item.endLine ?? line,
      endColumn: item.endColumn ?? column + 1,
      specifier: link?.import.specifier,
      target: link?.import.to,
      fromBoundary: link?.from.placement?.boundary.name,
      toBoundary: link?.to?.placement?.boundary.name,
      name,
      reason,
      help,
      chain,
      via: item.via?.map(toGraphImport),
      cut: item.cut?.map(toGraphImport),
      decidedBy: decidedBy(item, config),
      config: item.subconfig?.file,
      fix: item.fix === undefined ? undefined : { specifier: item.fix },
      fingerprint: digest(identity + repeats.get(identity)).slice(0, 32),
    });
  });
}

/** The rule that was broken, or else the setting that turned the check on. */
export function decidedBy({ key, check, subconfig }: Judged, rootConfig: ResolvedConfig): ConfigPlace | undefined {
  const config = subconfig ?? rootConfig;
  const override = config.overrides.findLastIndex(({ checks }) => checks[check] && checks[check].level !== 'off');
  const setting =
    (config.checks[check]?.level ?? 'off') !== 'off'
      ? ['checks', check]
      : override >= 0 && ['overrides', override, 'checks', check];
  const deciding = key ?? setting;
  return deciding ? withoutUndefined(config.place(deciding)) : undefined;
}

function withoutUndefined<T extends object>(value: T): T {
  const kept: Partial<T> = {};
  for (const key in value) if (value[key] !== undefined) kept[key] = value[key];
  return kept as T;
}
