import type { ForbidRule } from '../config/resolved.js';
import type { Link, Located } from './describe.js';
import { type Needs, type Test, compileList, namesToJudge, needsOf } from './selector.js';

/** A `forbid` rule, compiled. */
export interface Contract {
  readonly rule: ForbidRule;
  readonly needs: Needs;
  /** Whether the file matches `from`. Where `from` refers to the target, `aims` decides that for each import. */
  covers(from: Located): boolean;
  /** Whether the import, or one name of it, matches `to`. */
  aims(link: Link, name?: string): boolean;
  /** Whether an entry of `unless` lets it pass. */
  excuses(link: Link, name?: string): boolean;
  /** Whether the file matches `stopAt`. */
  stopsAt(file: Located): boolean;
  /** Which entries of `unless` can apply to a file; files that agree in this are excused alike. */
  excuseKey(from: Located): string;
  /** The names by which a direct import breaks it (none, where names play no part), or undefined. */
  breach(link: Link): string[] | undefined;
}

const ALWAYS: Test = () => true;

export function compileContract(rule: ForbidRule): Contract {
  const from = rule.from === undefined ? ALWAYS : compileList(rule.from);
  const to = compileList(rule.to);
  const stopAt = compileList(rule.stopAt ?? []);
  const unless = rule.unless.map((pair) => ({
    from: pair.from === undefined ? ALWAYS : compileList(pair.from),
    to: pair.to === undefined ? ALWAYS : compileList(pair.to),
  }));
  const needs = needsOf([rule.from, rule.to, rule.unless]);
  const fromReadsTarget = /\{\{\s*(?:to|import)\b/.test(JSON.stringify(rule.from ?? null));

  function aims(link: Link, name?: string): boolean {
    const context = name === undefined ? link : { ...link, name };
    return to(link.to, context, 'prohibits') && (!fromReadsTarget || from(link.from, context, 'prohibits'));
  }

  function excuses(link: Link, name?: string): boolean {
    const context = { ...link, name };
    return unless.some((pair) => pair.from(link.from, context, 'permits') && pair.to(link.to, context, 'permits'));
  }

  return {
    rule,
    needs: fromReadsTarget ? { ...needs, importer: 'file' } : needs,
    aims,
    excuses,
    covers: (file) => fromReadsTarget || from(file, { from: file }, 'prohibits'),
    stopsAt: (file) => stopAt(file, {}, 'permits'),
    excuseKey: (file) => unless.map((pair) => Number(pair.from(file, { from: file }, 'permits'))).join(''),
    breach(link) {
      const names = namesToJudge(link.import.names, needs).filter((name) => aims(link, name) && !excuses(link, name));
      return names.length > 0 ? names.filter((name) => name !== undefined) : undefined;
    },
  };
}
