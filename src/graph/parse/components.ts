import { EVERY_NAME, type FoundImport, type Language, type Span } from './facts.js';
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

/** Finds the script blocks and the frontmatter of a Vue, Svelte or Astro file. */
export function splitComponent(text: string, format: string): Parts {
  const parts: Parts = { blocks: [], imports: [], comments: [] };
  const landmark = format === 'vue' ? /<!--|<\/?[a-zA-Z][^\s/>]*|\{\{/g : /<!--|<\/?[a-zA-Z][^\s/>]*|\{/g;
  if (format === 'astro') landmark.lastIndex = readFrontmatter(text, parts);
  const after = (closer: RegExp, from: number): number => {
    closer.lastIndex = from;
    return closer.test(text) ? closer.lastIndex : -1;
  };
  let hasMustaches = true;

  for (let match = landmark.exec(text); match; match = landmark.exec(text)) {
    const [opener, start] = [match[0], match.index];
    let end = landmark.lastIndex;
    if (opener === '<!--') {
      end = after(/-->/g, end);
      if (end >= 0) parts.comments.push({ start, end });
    } else if (opener === '{{') {
      const close: number = hasMustaches ? after(/\}\}/g, end) : -1;
      hasMustaches = close >= 0;
      if (hasMustaches && !/^<\/?(?:template|script)/m.test(text.slice(start, close))) end = close;
    } else if (opener === '{') {
      end = skipExpression(text, start, parts);
    } else {
      const attributes: Attributes = new Map();
      end = readTag(text, end, attributes, format === 'vue' ? undefined : parts);
      const name = opener.slice(1);
      if (end >= 0 && /^(?:script|style|textarea)$/.test(name)) {
        const close = text[end - 2] === '/' ? end : after(new RegExp(`(?=</${name}\\s*>)`, 'gi'), end);
        if (name === 'script')
          addScript(attributes, { start: end, end: close < 0 ? text.length : close }, format, parts);
        end = close;
      }
    }
    if (end < 0) {
      parts.error = { message: `${opener} is never closed`, at: start };
      break;
    }
    landmark.lastIndex = end;
  }
  return parts;
}

function addScript(attributes: Attributes, body: Span, format: string, parts: Parts): void {
  const [src, type, lang] = ['src', 'type', 'lang'].map((name) => attributes.get(name));
  if (!SCRIPT_TYPE.test(type?.text ?? '')) return;
  if (src && !src.text.includes('{')) {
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

/** Reads attributes up to the end of a tag, and returns that end or -1. With `parts`, braces hold code. */
function readTag(text: string, from: number, attributes: Attributes, parts: Parts | undefined): number {
  const piece = /\s*(?:(>)|(\{)|([^\s=>{/]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>{]+))?|[^])/y;
  piece.lastIndex = from;
  for (let match = piece.exec(text); match; match = piece.exec(text)) {
    const [, close, brace, name, value] = match;
    const end = piece.lastIndex;
    if (close) return end;
    if (brace && parts) piece.lastIndex = skipExpression(text, end - 1, parts);
    if (name && value)
      attributes.set(name, { start: end - value.length, end, text: value.replace(/^["']|["']$/g, '') });
  }
  return -1;
}

/**
 * Skips a `{…}` of Svelte or Astro markup, whose strings may spell tags, and notes its `import('x')` calls.
 * It stops early at a tag, since Astro's expressions hold markup.
 */
function skipExpression(text: string, start: number, parts: Parts): number {
  const piece =
    /(?<![\w$.])import\(\s*("[^"\n]*"|'[^'\n]*')(?=\s*[,)])|"[^"\n]*"|'[^'\n]*'|`[^`]*`|\/\*[^]*?(?:\*\/|$)|[{}]|<[a-zA-Z/>]/g;
  piece.lastIndex = start + 1;
  let depth = 1;
  for (let match = piece.exec(text); match; match = piece.exec(text)) {
    const [token, quoted] = match;
    const end = piece.lastIndex;
    if (quoted) {
      const place = { start: end - quoted.length, end, statementStart: match.index };
      parts.imports.push({
        specifier: quoted.slice(1, -1),
        syntax: 'dynamic',
        erasure: 'value',
        names: EVERY_NAME,
        ...place,
      });
    }
    if (token[0] === '<') return match.index;
    depth += token === '{' ? 1 : token === '}' ? -1 : 0;
    if (depth === 0) return end;
  }
  return text.length;
}
