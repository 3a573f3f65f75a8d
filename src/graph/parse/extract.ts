import { type Position, createLocator } from '../../base/lines.js';
import { isDeclarationFile } from '../../base/paths.js';
import type { ExportedName, Suppression } from '../types.js';
import { commentImports, readSuppression } from './comments.js';
import { type Parts, splitComponent } from './components.js';
import { readDirectives } from './directives.js';
import type {
  Facts,
  FoundExport,
  FoundImport,
  ImportRow,
  Language,
  ParseSettings,
  ScriptFacts,
  Span,
} from './facts.js';
import { packNames } from './facts.js';
import { readScriptIsolated } from './isolate.js';
import { MAX_NESTING, assessRisk } from './limits.js';
import { byPlace, toRow } from './rows.js';
import { readScript, withoutParser } from './script.js';

/** The facts of one file, as they are being gathered. */
interface GatheredFacts {
  readonly text: string;
  readonly locate: (offset: number) => Position;
  readonly onlyTypes: boolean;
  readonly rows: ImportRow[];
  readonly suppressions: Suppression[];
  readonly exports: ExportedName[];
}

/** Everything that a file's text says about its imports. */
export function extract(file: string, text: string, settings: ParseSettings): Facts {
  const parts = partsOf(file, text);
  const gathered: GatheredFacts = {
    text,
    locate: createLocator(text),
    onlyTypes: isDeclarationFile(file),
    rows: [],
    suppressions: [],
    exports: [],
  };
  let { error } = parts;
  let isWorthRetrying: true | undefined;
  let declaredModules: Facts['declaredModules'];
  let directives: Facts['directives'];
  let knowsExports = true;
  addImports(gathered, parts.imports, 0);
  if (parts.comments.length > 0) addComments(gathered, parts.comments, 0);
  for (const { start, end, lang } of parts.blocks) {
    const code = text.slice(start, end);
    const script = readGuarded(code, lang, settings);
    directives ??= readDirectives(code);
    addImports(gathered, script.imports, start);
    if (script.comments.length > 0) addComments(gathered, script.comments, start);
    if (script.exports?.length) addExports(gathered, script.exports, start);
    knowsExports &&= script.exports !== undefined;
    // A component is always a module, whatever its script holds.
    if (start === 0) declaredModules = script.declaredModules;
    isWorthRetrying ??= script.isWorthRetrying;
    error ??= script.error && { message: script.error.message, at: start + script.error.at };
  }
  return {
    rows: gathered.rows,
    isWorthRetrying,
    problem: error && {
      message: `cannot parse this file: ${error.message}`,
      help: 'The imports that could be recovered were judged. Repair the file, or add it to "ignore".',
      ...gathered.locate(Math.min(error.at, text.length)),
    },
    suppressions: gathered.suppressions.length > 0 ? gathered.suppressions : undefined,
    exports: settings.withExports && knowsExports ? gathered.exports : undefined,
    declaredModules,
    directives,
  };
}

function addImports({ rows, locate, onlyTypes }: GatheredFacts, imports: readonly FoundImport[], offset: number): void {
  let isSorted = true;
  for (const { specifier, syntax, erasure, names, start, end, statementStart, options } of imports) {
    const { line, column } = locate(offset + start);
    const startLine = start - statementStart < column ? line : locate(offset + statementStart).line;
    const row = toRow({
      specifier,
      syntax,
      erasure: onlyTypes ? 'type' : erasure,
      names: packNames(names),
      line,
      column,
      endColumn: column + end - start,
      startLine,
      options,
    });
    isSorted &&= rows.length === 0 || byPlace(rows[rows.length - 1]!, row) < 0;
    rows.push(row);
  }
  if (!isSorted) rows.sort(byPlace);
}

function addComments(gathered: GatheredFacts, comments: readonly Span[], offset: number): void {
  const spans = comments.map(({ start, end }) => ({ start: offset + start, end: offset + end }));
  addImports(
    gathered,
    spans.flatMap((span) => commentImports(gathered.text, span)),
    0,
  );
  for (const { start, end } of spans) {
    const suppression = readSuppression(gathered.text.slice(start, end));
    if (!suppression) continue;
    const last = gathered.locate(end);
    gathered.suppressions.push({
      ...suppression,
      ...gathered.locate(start),
      endLine: last.line,
      endColumn: last.column,
    });
  }
}

function addExports({ exports, locate }: GatheredFacts, found: readonly FoundExport[], offset: number): void {
  for (const { source, ...entry } of found) {
    exports.push({ ...entry, source: source && { ...locate(offset + source.start), name: source.name } });
  }
}

export function partsOf(file: string, text: string): Parts {
  const extension = file.slice(file.lastIndexOf('.') + 1);
  if (extension === 'vue' || extension === 'svelte' || extension === 'astro') return splitComponent(text, extension);
  const plain = extension === 'tsx' ? 'tsx' : extension.endsWith('ts') ? 'ts' : 'jsx';
  const lang = isDeclarationFile(file) ? 'dts' : plain;
  return { blocks: [{ start: 0, end: text.length, lang }], imports: [], comments: [] };
}

function readGuarded(code: string, lang: Language, settings: ParseSettings): ScriptFacts {
  const risk = assessRisk(code);
  if (risk.level === 'refuse') {
    return withoutParser(
      code,
      settings,
      `brackets or conditionals are nested deeper than the limit of ${MAX_NESTING}`,
      risk.at,
    );
  }
  return risk.level === 'isolate' ? readScriptIsolated({ code, lang, settings }) : readScript(code, lang, settings);
}
