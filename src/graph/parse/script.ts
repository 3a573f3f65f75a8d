import { mayHoldDirectives } from './comments.js';
import { between, descend } from './descend.js';
import { findExports } from './exports.js';
import { expressionHints, expressionReader } from './expressions.js';
import type { FoundImport, Language, ParseSettings, ScriptFacts } from './facts.js';
import { type Syntax, parseScript } from './oxc.js';
import { recoverImports } from './recover.js';
import { importStatements } from './statements.js';

/** Reads one script with the parser, in this process. The caller has made sure that the parser can bear it. */
export function readScript(code: string, lang: Language, settings: ParseSettings): ScriptFacts {
  const syntax = parseScript(code, lang, settings.mode);
  try {
    if (syntax.fatal) {
      const { message, at } = syntax.fatal;
      return withoutParser(code, settings, /^Flow\b/.test(message) ? 'it has Flow annotations' : message, at);
    }
    const hints = expressionHints(code, settings.importCalls);
    const mayHoldTypes = hints.some((offset) => code[offset] === 'i');
    const comments = settings.withExports || mayHoldTypes || mayHoldDirectives(code) ? syntax.comments() : [];
    const statements = importStatements(syntax.statements, hints.length > 0);
    return {
      imports: hints.length === 0 ? statements : statements.concat(importsAt(hints, syntax, code, settings)),
      comments,
      exports: settings.withExports ? findExports(syntax, code, comments) : [],
    };
  } catch (error) {
    // The tree parsed but is too deep to walk, as a sum of thousands of terms is. Its tokens give the same imports.
    if (error instanceof RangeError) return recoverImports(code, settings.importCalls);
    throw error;
  } finally {
    syntax.dispose();
  }
}

/** Looks at each hint. Where one stays unexplained, the whole tree is walked, so that the short cut misses nothing. */
function importsAt(hints: readonly number[], syntax: Syntax, code: string, settings: ParseSettings): FoundImport[] {
  const quick = expressionReader(code, settings.importCalls);
  const left = descend(syntax.statements, hints, quick.handlers).sort((a, b) => a - b);
  const inComments = left.length === 0 ? [] : syntax.comments().flatMap(({ start, end }) => between(left, start, end));
  if (inComments.length === left.length) return [...quick.found.values()];
  const full = expressionReader(code, settings.importCalls);
  syntax.walk(full.handlers);
  return [...full.found.values()];
}

export function withoutParser(code: string, settings: ParseSettings, message: string, at = 0): ScriptFacts {
  return { ...recoverImports(code, settings.importCalls), error: { message, at } };
}
