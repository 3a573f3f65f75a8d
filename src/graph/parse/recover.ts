import { isBuiltin } from 'node:module';
import type { ImportSyntax } from '../types.js';
import { type MadeRequires, findMadeRequires } from './create-require.js';
import { functionBodies, withDeferral } from './deferral.js';
import { EVERY_NAME, type Erasure, type FoundImport, type ScriptFacts, type Span } from './facts.js';
import { recoverContext, recoverTemplate } from './recover-globs.js';
import { type TokenKind, Tokens } from './tokens.js';

interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

interface Script {
  readonly code: string;
  readonly importCalls: readonly string[];
  readonly made?: MadeRequires;
}

/** No import has more tokens than this; only that many are kept, so that memory stays flat. */
const WINDOW = 20_000;
const NONE: Token = { kind: 'sign', text: '', start: 0, end: 0 };

/** Finds imports by their tokens alone, in text that the parser cannot take: syntax errors, Flow, deep nesting. */
export function recoverImports(code: string, importCalls: readonly string[]): ScriptFacts {
  const imports: FoundImport[] = [];
  const comments: Span[] = [];
  const script = { code, importCalls, made: findMadeRequires(code) };
  let tokens: Token[] = [];
  /** The latest `import` or `export` that starts a statement. */
  let keyword: Token | undefined;
  let sinceKeyword = 0;
  /** A call whose first argument is a string, as long as the next token does not extend that argument. */
  let pending: FoundImport | undefined;

  for (const scanner = new Tokens(code); scanner.next();) {
    const { kind, start, end } = scanner;
    if (kind === 'comment') {
      comments.push({ start, end });
      continue;
    }
    const token = { kind, start, end, text: code.slice(start, end) };
    const previous = tokens.at(-1) ?? NONE;
    if (pending && isComplete(pending, token, code)) imports.push(pending);
    pending = undefined;
    sinceKeyword += 1;
    if (token.text === 'import' || token.text === 'export') {
      const startsLine = /[\r\n]/.test(code.slice(previous.end, start));
      if (previous.text !== '.' && (startsLine || /^[;{}]?$/.test(previous.text))) [keyword, sinceKeyword] = [token, 0];
    } else if ((kind === 'string' || code[start] === '`') && (previous.text === '(' || previous.text === '[')) {
      const call = readCall(tokens, token, script);
      const template = call && asTemplate(call, token, code);
      if (template) imports.push(template);
      else if (kind === 'string') pending = call;
    } else if (token.text === 'true' && previous.text === ':' && tokens.at(-2)?.text === 'virtual') {
      const index = imports.findLastIndex(({ syntax }) => syntax === 'mock');
      if (index >= 0) imports[index] = { ...imports[index]!, options: { isVirtual: true } };
    } else if (kind === 'string' && keyword && (previous === keyword || previous.text === 'from')) {
      const clause = tokens.slice(tokens.length - sinceKeyword + 1);
      const found = sinceKeyword < WINDOW && token.text[0] !== '`' && readStatement(keyword, clause, token);
      if (found) imports.push(found);
      keyword = undefined;
    }
    if (tokens.push(token) > 2 * WINDOW) tokens = tokens.slice(WINDOW);
  }
  const mayWait = imports.some(({ syntax }) => syntax === 'require' || syntax === 'glob');
  return { imports: mayWait ? withDeferral(imports, functionBodies(code)) : imports, comments, exports: [] };
}

function asTemplate(call: FoundImport, first: Token, code: string): FoundImport | undefined {
  const isLoad = call.syntax === 'dynamic' || call.syntax === 'require';
  const hasHoles = first.kind !== 'string' || /^\s*\+/.test(code.slice(first.end, first.end + 80));
  const glob = isLoad && hasHoles && recoverTemplate(code, first);
  if (!glob) return undefined;
  return { ...call, ...glob, syntax: 'glob', options: { ...glob.options, isDeferred: call.syntax === 'dynamic' } };
}

function isComplete(call: FoundImport, next: Token, code: string): boolean {
  if (call.syntax === 'worker') return /^,\s*import\.meta\.url/.test(code.slice(next.start, next.start + 200));
  return next.text === ')' || next.text === ',' || next.text === ']';
}

function located(
  first: Token,
  source: Token,
  syntax: ImportSyntax,
  erasure: Erasure,
  names: readonly string[],
): FoundImport {
  const specifier = source.text.slice(1, -1).replace(/\\(.)/g, '$1');
  return { specifier, syntax, erasure, names, start: source.start, end: source.end, statementStart: first.start };
}

function readCall(tokens: readonly Token[], source: Token, script: Script): FoundImport | undefined {
  const { code, importCalls, made } = script;
  const recent = tokens.slice(-12);
  const inList = recent.at(-1)!.text === '[';
  let first = recent.length - (inList ? 3 : 2);
  while (recent[first - 1]?.text === '.' && recent[first - 2]?.kind === 'word') first -= 2;
  const start = recent[first];
  const before = recent
    .slice(0, first)
    .map(({ text }) => text)
    .join(' ');
  if (!start || /(?<!\. \. )\.$/.test(before)) return undefined;
  const callee = recent
    .slice(first)
    .map(({ text }) => text)
    .join('');
  if (/^import\.meta\.glob\(\[?$/.test(callee)) {
    const options = { glob: { form: 'vite', exclude: [] }, isDeferred: true } as const;
    return { ...located(start, source, 'glob', 'value', EVERY_NAME), options };
  }
  if (callee === 'require.context(')
    return { ...located(start, source, 'glob', 'value', EVERY_NAME), options: recoverContext(code, source.end) };
  const isMade =
    made?.names.includes(callee.slice(0, -1)) ||
    made?.endsWithCall(code.slice(Math.max(0, start.end - 200), start.end));
  const getsBuiltin = callee.endsWith('getBuiltinModule(') && isBuiltin(source.text.slice(1, -1));
  if (callee === 'require(' || (isMade && !inList) || getsBuiltin) {
    return located(start, source, 'require', /import type \S+ =$/.test(before) ? 'type' : 'value', EVERY_NAME);
  }
  if (callee === 'import(' && before.endsWith('typeof'))
    return located(start, source, 'import-type', 'type', EVERY_NAME);
  if (callee === 'import(') return located(start, source, 'dynamic', 'value', EVERY_NAME);
  if (callee === 'URL(' && before.endsWith('Worker ( new')) return located(start, source, 'worker', 'value', []);
  return importCalls.includes(callee.slice(0, -1)) ? located(start, source, 'mock', 'value', []) : undefined;
}

/** `clause` is what stands between the keyword and the specifier. */
function readStatement(keyword: Token, clause: readonly Token[], source: Token): FoundImport | undefined {
  const isImport = keyword.text === 'import';
  if (clause.length === 0) return isImport ? located(keyword, source, 'import', 'value', []) : undefined;
  if (!clause.every(({ kind, text }) => kind === 'word' || kind === 'string' || '{},*'.includes(text)))
    return undefined;
  const words = clause.slice(0, -1).map(({ kind, text }) => (kind === 'string' ? text.slice(1, -1) : text));
  const hasModifier = /^(?:type|typeof|defer|source)$/.test(words[0] ?? '') && words.length > 1 && words[1] !== ',';
  const modifier = hasModifier ? words.shift()! : '';

  const names: string[] = [];
  let onlyTypes = true;
  let inBraces = false;
  let item: string[] = [];
  for (const word of [...words, ',']) {
    if (word !== '{' && word !== '}' && word !== ',') {
      item.push(word);
      continue;
    }
    if (item.length > 0) {
      const isType = inBraces && /^type(?:of)?$/.test(item[0]!) && item.length % 2 === 0;
      onlyTypes &&= isType;
      names.push(inBraces ? item[isType ? 1 : 0]! : item[0] === '*' ? '*' : 'default');
    }
    item = [];
    if (word !== ',') inBraces = word === '{';
  }
  const erasure = modifier.startsWith('type') ? 'type' : onlyTypes && names.length > 0 ? 'inline' : 'value';
  return located(keyword, source, isImport ? 'import' : words[0] === '*' ? 'export-all' : 'export', erasure, names);
}
