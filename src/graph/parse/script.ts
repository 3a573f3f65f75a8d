import { mayHoldDirectives } from './comments.js';
import { findExports } from './exports.js';
import { importExpressions, mayHoldExpressions } from './expressions.js';
import type { Language, ParseSettings, ScriptFacts } from './facts.js';
import { parseScript } from './oxc.js';
import { recoverImports } from './recover.js';
import { importStatements } from './statements.js';

/** Reads one script with the parser, in this process. The caller has made sure that the parser can bear it. */
export function readScript(code: string, lang: Language, settings: ParseSettings): ScriptFacts {
  const syntax = parseScript(code, lang, settings.mode);
  try {
    if (syntax.fatal) {
      const { message, at } = syntax.fatal;
      const cause = /^Flow\b/.test(message) ? 'it has Flow annotations' : message;
      return withoutParser(code, settings, cause, at);
    }
    const imports = importStatements(syntax.statements);
    const comments = settings.withExports || mayHoldDirectives(code) ? syntax.comments() : [];
    const exports = settings.withExports ? findExports(syntax, code, comments) : [];
    if (!mayHoldExpressions(code, settings.importCalls)) return { imports, comments, exports };
    return { imports: imports.concat(importExpressions(syntax, code, settings.importCalls)), comments, exports };
  } catch (error) {
    // The tree parsed but is too deep to walk, as a sum of thousands of terms is. Its tokens give the same imports.
    if (error instanceof RangeError) return recoverImports(code, settings.importCalls);
    throw error;
  } finally {
    syntax.dispose();
  }
}

export function withoutParser(code: string, settings: ParseSettings, message: string, at = 0): ScriptFacts {
  return { ...recoverImports(code, settings.importCalls), error: { message, at } };
}
