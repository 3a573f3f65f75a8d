import type { FoundImport, Language, Span } from './facts.js';
import { callsIn, expressionSkipper } from './markup.js';
import { Tokens } from './tokens.js';

export interface Block extends Span {
  readonly lang: Language;
}

/** The parts of a file that can hold imports, at offsets into the file. */
export interface Parts {
  readonly blocks: Block[];
  /** Imports that the markup itself makes, such as `<script src>`. */
  readonly imports: FoundImport[];
  readonly comments: Span[];
  error?: { readonly message: string; readonly at: number };
}

type Attributes = Map<string, Span & { readonly text: string }>;

const SCRIPT_TYPE = /^(?:module|(?:text|application)\/(?:javascript|typescript|ecmascript|babel|partytown)|ts)?$/i;

/** Elements that hold no others, or whose end tag may be left out. */
const NEVER_AROUND = /^(?:script|style|area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr|p|li|dd|dt)$/;
/** Keeps the search for an end tag's partner short. */
const MAX_DEPTH = 200;

/** Finds the script blocks and the frontmatter of a Vue, Svelte or Astro file. */
export function splitComponent(text: string, format: string): Parts {
  const parts: Parts = { blocks: [], imports: [], comments: [] };
  const landmark = format === 'vue' ? /<!--|<\/?[a-zA-Z][^\s/>]*|\{\{/g : /<!--|<\/?[a-zA-Z][^\s/>]*|\{/g;
  if (format === 'astro') landmark.lastIndex = readFrontmatter(text, parts);
  const after = (closer: RegExp, from: number): number => {
    closer.lastIndex = from;
    return closer.test(text) ? closer.lastIndex : -1;
  };
  const skipExpression = format === 'vue' ? undefined : expressionSkipper(text, parts.imports);
  const neverClosed = new Set<string>();
  let openTemplates = 0;
  /** The elements around the current place in a Svelte file. */
  const around: string[] = [];

  function skipMustache(start: number): number {
    const close = neverClosed.has('{{') ? -1 : after(/\}\}/g, start);
    if (close < 0) neverClosed.add('{{');
    return close < 0 || /^<\/?(?:template|script)/m.test(text.slice(start, close)) ? start + 2 : close;
  }

  /** Skips a tag, and its content too where that is no markup. */
  function skipElement(name: string, from: number): number {
    const attributes: Attributes = new Map();
    const end = readTag(text, from, attributes, skipExpression);
    if (end < 0) return end;
    const isEmpty = text[end - 2] === '/';
    for (const [key, value] of format === 'vue' ? attributes : []) {
      if (value.text !== '' && /^(?:[:@]|v-)/.test(key))
        parts.imports.push(...callsIn(text, { start: value.start + 1, end: value.end - 1 }));
    }
    const isHtml = name === 'template' && (attributes.get('lang')?.text ?? 'html') === 'html';
    if (isHtml && !isEmpty) openTemplates += 1;
    if (name === '/template' && openTemplates > 0) openTemplates -= 1;
    if (format === 'svelte') trackElement(around, name, isEmpty);
    const isRaw = /^(?:script|style|textarea)$/.test(name);
    // In a Vue file each top-level block but the HTML template, such as <docs>, holds plain text.
    const isCustomBlock = format === 'vue' && openTemplates === 0 && /^[\w-]+$/.test(name) && !neverClosed.has('block');
    if (!isRaw && !isCustomBlock) return end;
    const close = isEmpty ? end : after(new RegExp(`(?=</${name}\\s*>)`, 'gi'), end);
    const isMarkup =
      format === 'astro'
        ? attributes.has('is:inline') || attributes.has('define:vars')
        : format === 'vue'
          ? openTemplates > 0
          : around.includes('svelte:head');
    if (name === 'script' && !isMarkup) {
      // Svelte leaves a nested script to the browser, and Astro one with any attribute beside `src`.
      if (around.length > 0 || (format === 'astro' && attributes.size > 1)) attributes.delete('src');
      addScript(attributes, { start: end, end: close < 0 ? text.length : close }, format, parts);
    }
    if (close >= 0 || isRaw) return close;
    neverClosed.add('block');
    return end;
  }

  for (let match = landmark.exec(text); match; match = landmark.exec(text)) {
    const [opener, start] = [match[0], match.index];
    let end: number;
    if (opener === '<!--') end = after(/-->/g, landmark.lastIndex);
    else if (opener === '{{') end = skipMustache(start);
    else if (opener === '{') end = skipExpression!(start);
    else end = skipElement(opener.slice(1), landmark.lastIndex);
    if (end < 0) {
      parts.error = { message: `${opener} is never closed`, at: start };
      break;
    }
    if (opener === '<!--') parts.comments.push({ start, end });
    landmark.lastIndex = end;
  }
  return parts;
}

function trackElement(around: string[], name: string, isEmpty: boolean): void {
  if (name.startsWith('/')) {
    const index = around.lastIndexOf(name.slice(1));
    if (index >= 0) around.length = index;
  } else if (!isEmpty && !NEVER_AROUND.test(name) && around.length < MAX_DEPTH) around.push(name);
}

function addScript(attributes: Attributes, body: Span, format: string, parts: Parts): void {
  const [src, type, lang] = ['src', 'type', 'lang'].map((name) => attributes.get(name));
  if (!SCRIPT_TYPE.test(type?.text ?? '')) return;
  // A URL is for the browser. So is a path from the site's root in Svelte, which has no loader for one.
  const isServed = src && (/^(?:https?:)?\/\//.test(src.text) || (format === 'svelte' && src.text.startsWith('/')));
  if (src?.text && !src.text.includes('{') && !isServed) {
    const place = { start: src.start, end: src.end, statementStart: src.start };
    parts.imports.push({ specifier: src.text, syntax: 'import', erasure: 'value', names: [], ...place });
  }
  const isTyped = format === 'astro' || /^ts$|typescript/.test(lang?.text ?? type?.text ?? '');
  parts.blocks.push({ ...body, lang: lang?.text === 'tsx' ? 'tsx' : isTyped ? 'ts' : 'jsx' });
}

/** Returns where the markup starts. */
function readFrontmatter(text: string, parts: Parts): number {
  const start = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)?---/.exec(text)?.[0].length;
  if (start === undefined) return 0;
  const rest = text.slice(start);
  let fence = -1;
  // By tokens, because a template or a comment may hold a line of dashes.
  for (const tokens = new Tokens(rest); fence < 0 && tokens.next();) {
    if (tokens.kind === 'sign' && rest.startsWith('---', tokens.start)) fence = tokens.start;
  }
  if (fence < 0) fence = rest.search(/^---/m);
  if (fence < 0) parts.error = { message: 'the frontmatter is never closed', at: start - 3 };
  const end = fence < 0 ? text.length : start + fence;
  parts.blocks.push({ start, end, lang: 'ts' });
  return end;
}

/** Reads attributes up to the end of a tag, and returns that end or -1. With `skipExpression`, braces hold code. */
function readTag(
  text: string,
  from: number,
  attributes: Attributes,
  skipExpression?: (start: number) => number,
): number {
  const piece = /\s*(?:(>)|(\{)|([^\s=>{/]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>{]+))?|[^])/y;
  piece.lastIndex = from;
  for (let match = piece.exec(text); match; match = piece.exec(text)) {
    const [, close, brace, name, value = ''] = match;
    const end = piece.lastIndex;
    if (close) return end;
    if (brace && skipExpression) piece.lastIndex = skipExpression(end - 1);
    if (name) attributes.set(name, { start: end - value.length, end, text: value.replace(/^["']|["']$/g, '') });
  }
  return -1;
}
