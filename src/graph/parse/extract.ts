import { createLocator } from '../../base/lines.js';
import { isDeclarationFile } from '../../base/paths.js';
import type { ExportedName, Suppression } from '../types.js';
import { commentImports, readSuppression } from './comments.js';
import { type Parts, splitComponent } from './components.js';
import type { Facts, FoundImport, ImportRow, Language, ParseSettings, ScriptFacts, Span } from './facts.js';
import { packNames } from './facts.js';
import { readScriptIsolated } from './isolate.js';
import { MAX_BRACKET_DEPTH, assessRisk } from './limits.js';
import { readScript, withoutParser } from './script.js';

/** Everything that a file's text says about its imports. */
export function extract(file: string, text: string, settings: ParseSettings): Facts {
  const parts = partsOf(file, text);
  const locate = createLocator(text);
  const onlyTypes = isDeclarationFile(file);
  const rows: ImportRow[] = [];
  const suppressions: Suppression[] = [];
  const exports: ExportedName[] = [];
  let { error } = parts;

  function addImport(found: FoundImport, offset: number): void {
    const { line, column } = locate(offset + found.start);
    const erasure = onlyTypes ? 'type' : found.erasure;
    const endColumn = column + found.end - found.start;
    const startLine = locate(offset + found.statementStart).line;
    const row = [
      found.specifier,
      found.syntax,
      erasure,
      packNames(found.names),
      line,
      column,
      endColumn,
      startLine,
    ] as const;
    rows.push(found.glob ? [...row, found.glob] : row);
  }

  function addSuppression({ start, end }: Span, offset: number): void {
    const suppression = readSuppression(text.slice(offset + start, offset + end));
    if (!suppression) return;
    const last = locate(offset + end);
    suppressions.push({ ...suppression, ...locate(offset + start), endLine: last.line, endColumn: last.column });
  }

  for (const found of parts.imports) addImport(found, 0);
  for (const comment of parts.comments) addSuppression(comment, 0);
  for (const { start, end, lang } of parts.blocks) {
    const code = text.slice(start, end);
    const script = readGuarded(code, lang, settings);
    for (const found of script.imports) addImport(found, start);
    for (const comment of script.comments) {
      for (const found of commentImports(code, comment)) addImport(found, start);
      addSuppression(comment, start);
    }
    for (const { name, visibility, source } of script.exports) {
      exports.push({ name, visibility, source: source && { ...locate(start + source.start), name: source.name } });
    }
    error ??= script.error && { message: script.error.message, at: start + script.error.at };
  }

  return {
    rows: rows.sort((a, b) => a[4] - b[4] || a[5] - b[5]),
    problem: error && {
      message: `cannot parse this file: ${error.message}`,
      help: 'The imports that could be recovered were judged. Repair the file, or add it to "ignore".',
      ...locate(Math.min(error.at, text.length)),
    },
    suppressions: suppressions.length > 0 ? suppressions : undefined,
    exports: settings.withExports ? exports : undefined,
  };
}

function partsOf(file: string, text: string): Parts {
  const extension = file.slice(file.lastIndexOf('.') + 1);
  if (extension === 'vue' || extension === 'svelte' || extension === 'astro') return splitComponent(text, extension);
  const plain = extension === 'tsx' ? 'tsx' : extension.endsWith('ts') ? 'ts' : 'jsx';
  const lang = isDeclarationFile(file) ? 'dts' : plain;
  return { blocks: [{ start: 0, end: text.length, lang }], imports: [], comments: [] };
}

function readGuarded(code: string, lang: Language, settings: ParseSettings): ScriptFacts {
  const risk = assessRisk(code);
  if (risk.level === 'refuse') {
    return withoutParser(code, settings, `brackets are nested deeper than the limit of ${MAX_BRACKET_DEPTH}`, risk.at);
  }
  return risk.level === 'isolate' ? readScriptIsolated({ code, lang, settings }) : readScript(code, lang, settings);
}
