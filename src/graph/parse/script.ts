import { mayHoldDirectives } from './comments.js';
import { between, descend } from './descend.js';
import { isSoundFlow, respellExportFrom } from './dialects.js';
import { findExports } from './exports.js';
import { expressionReader } from './expressions.js';
import type { FoundImport, Language, ParseSettings, ScriptFacts } from './facts.js';
import { type Hints, expressionHints } from './hints.js';
import { type Syntax, parseScript } from './oxc.js';
import { recoverImports } from './recover.js';
import { ambientModules, importStatements } from './statements.js';

/** Reads one script with the parser, in this process. The caller has made sure that the parser can bear it. */
export function readScript(code: string, lang: Language, settings: ParseSettings): ScriptFacts {
  const facts = readParsed(code, lang, settings);
  if (!facts.error) return facts;
  const inDialect = lang === 'jsx' ? readDialect(code, settings) : undefined;
  const { message, at } = facts.error;
  return inDialect ?? withoutParser(code, settings, message.startsWith('Flow') ? FLOW_FAULT : message, at);
}

const FLOW_FAULT = 'it is Flow with a syntax error, such as a bracket that is never closed';

/** Much of Flow is also TypeScript. The rest is read by its tokens, which leaves its exports unknown. */
function readDialect(original: string, settings: ParseSettings): ScriptFacts | undefined {
  const { code, restore } = respellExportFrom(original);
  const facts = readParsed(code, 'tsx', settings);
  if (!facts.error) return restore(facts);
  return isSoundFlow(original) ? { ...recoverImports(original, settings.importCalls), exports: undefined } : undefined;
}

function readParsed(code: string, lang: Language, settings: ParseSettings): ScriptFacts {
  const syntax = parseScript(code, lang, settings.mode);
  try {
    if (syntax.fatal) return { imports: [], comments: [], error: syntax.fatal };
    const hints = expressionHints(code, settings.importCalls);
    const hasHints = hints.offsets.length > 0;
    const mayHoldTypes = hints.offsets.some((offset) => code[offset] === 'i');
    const comments = settings.withExports || mayHoldTypes || mayHoldDirectives(code) ? syntax.comments() : [];
    const statements = importStatements(syntax.statements, hasHints);
    const mayDeclare = lang !== 'jsx' && statements.every(({ erasure }) => erasure === 'type');
    return {
      imports: hasHints ? statements.concat(importsAt(hints, syntax, code, settings)) : statements,
      comments,
      exports: settings.withExports ? findExports(syntax, code, comments) : [],
      declaredModules: mayDeclare ? ambientModules(syntax.statements) : undefined,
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
function importsAt({ offsets, made }: Hints, syntax: Syntax, code: string, settings: ParseSettings): FoundImport[] {
  const quick = expressionReader(code, settings.importCalls, made);
  const left = descend(syntax.statements, offsets, quick.handlers).sort((a, b) => a - b);
  const inComments = left.length === 0 ? [] : syntax.comments().flatMap(({ start, end }) => between(left, start, end));
  if (inComments.length === left.length) return quick.imports();
  const full = expressionReader(code, settings.importCalls, made);
  syntax.walk(full.handlers);
  return full.imports();
}

export function withoutParser(code: string, settings: ParseSettings, message: string, at = 0): ScriptFacts {
  return { ...recoverImports(code, settings.importCalls), error: { message, at } };
}
