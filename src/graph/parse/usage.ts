// What a file's text says about which of its imports TypeScript may drop. It is asked of few files, and only on demand.
import type * as Oxc from 'oxc-parser';
import { createLocator } from '../../base/lines.js';
import { nativeParser } from '../../base/native-parser.js';
import { type Binding, type ExportOrigin, broughtBy, exportOrigins } from './bindings.js';
import { partsOf } from './extract.js';
import { MAX_FILE_BYTES, assessRisk } from './limits.js';
import { type Uses, collectUses } from './value-uses.js';

/** A name that an import or a re-export brings, and that no code of the file uses as a value. */
export interface IdleName {
  /** In the module that it comes from. */
  readonly name: string;
  readonly use: 'none' | 'exported' | 'decorated';
  /** Its local name, in a file with JSX, whose factory it may be. */
  readonly inJsx?: string;
}

export interface Usage {
  /** The statements that bring only idle names, by the `line:column` of the specifier. */
  readonly idle: Readonly<Record<string, readonly IdleName[]>>;
  readonly exports: readonly ExportOrigin[];
}

const UNKNOWN: Usage = { idle: {}, exports: [] };

/** A pure function, whose result is plain JSON. Where the file cannot be parsed, no import is idle. */
export function readUsage(file: string, text: string): Usage {
  try {
    return text.length > MAX_FILE_BYTES ? UNKNOWN : usageIn(file, text);
  } catch (error) {
    // The tree is too deep to walk, as a sum of thousands of terms is.
    if (error instanceof RangeError) return UNKNOWN;
    throw error;
  }
}

function usageIn(file: string, text: string): Usage {
  const { blocks, error } = partsOf(file, text);
  if (error) return UNKNOWN;
  const uses: Uses = { values: new Set(), exported: new Set(), decorated: new Set(), hasJsx: false };
  const scripts: { statements: readonly Oxc.Node[]; offset: number }[] = [];
  let [markup, markupFrom] = ['', 0];
  for (const { start, end, lang } of blocks) {
    const code = text.slice(start, end);
    if (assessRisk(code).level !== 'none') return UNKNOWN;
    const { program, errors } = nativeParser().parseSync('source', code, { lang, sourceType: 'unambiguous' });
    if (errors.length > 0) return UNKNOWN;
    collectUses(program, uses);
    if (lang !== 'jsx') scripts.push({ statements: program.body, offset: start });
    markup += ` ${text.slice(markupFrom, start)}`;
    markupFrom = end;
  }
  for (const name of namesInMarkup(`${markup} ${text.slice(markupFrom)}`)) uses.values.add(name);
  for (const [, name] of text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)) uses.values.add(name!);

  const locate = createLocator(text);
  const idle: Record<string, IdleName[]> = {};
  for (const { statements, offset } of scripts) {
    for (const { source, bindings } of statements.flatMap((statement) => broughtBy(statement) ?? [])) {
      if (bindings.some(({ local }) => local !== undefined && uses.values.has(local))) continue;
      const { line, column } = locate(offset + source.start);
      idle[`${line}:${column}`] = bindings.filter(({ isType }) => !isType).map((binding) => asIdle(binding, uses));
    }
  }
  return { idle, exports: exportOrigins(scripts.flatMap(({ statements }) => statements)) };
}

/** Every word, and what a template may mean by it: `my-list` is `MyList`, `v-focus` is `vFocus`, `$user` is `user`. */
function namesInMarkup(markup: string): string[] {
  return (markup.match(/[\p{ID_Continue}$-]+/gu) ?? []).flatMap((word) => {
    const camel = word.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    return [...word.split('-'), word.replace(/^\$/, ''), camel, camel[0]!.toUpperCase() + camel.slice(1)];
  });
}

function asIdle({ imported, local }: Binding, { exported, decorated, hasJsx }: Uses): IdleName {
  const use = local === undefined || exported.has(local) ? 'exported' : decorated.has(local) ? 'decorated' : 'none';
  return hasJsx && local !== undefined ? { name: imported, use, inJsx: local } : { name: imported, use };
}
