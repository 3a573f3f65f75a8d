import { memoize } from '../../base/collections.js';
import { escapeRegExp } from '../../base/glob.js';
import type { ImportSyntax } from '../types.js';
import { EVERY_NAME, type FoundImport } from './facts.js';
import { type Handlers, type Node, fixedString, nameIn, withoutAssertions } from './oxc.js';

const CALLED = String.raw`\s*(?:[()<!]|\?\.|\/[/*])`;
const IMPORT_HINT = /import\s*(?:\(|\/[/*]|\.\s*(?:defer|source|meta\s*\.\s*(?:glob|url)))/g;

/** For each callee, a pattern for its calls, and the end of its name from its rarest letter on, which is quick to find. */
const calleeHints = memoize((importCalls: readonly string[]) =>
  Array.from(new Set(['require', ...importCalls.map((callee) => callee.split('.').at(-1)!)]), (name) => {
    const pattern = new RegExp(`(?<![\\w$])${escapeRegExp(name)}${CALLED}`, 'g');
    return { pattern, rarePart: name === 'mock' ? 'ock' : name === 'require' ? 'quire' : name };
  }),
);

/** The sorted offsets at which the text could hold an import that is no statement. */
export function expressionHints(code: string, importCalls: readonly string[]): number[] {
  const offsets: number[] = [];
  function collect(pattern: RegExp): void {
    for (let match = pattern.exec(code); match; match = pattern.exec(code)) offsets.push(match.index);
  }
  collect(IMPORT_HINT);
  for (const { pattern, rarePart } of calleeHints(importCalls)) if (code.includes(rarePart)) collect(pattern);
  return offsets.length > 1 ? offsets.sort((a, b) => a - b) : offsets;
}

export interface ExpressionReader {
  readonly handlers: Handlers;
  /** By the offset of the specifier, since ESTree has some nodes twice. */
  readonly found: ReadonlyMap<number, FoundImport>;
}

/** Collects the imports that are calls or types, from the nodes that its handlers are given. */
export function expressionReader(code: string, importCalls: readonly string[]): ExpressionReader {
  const found = new Map<number, FoundImport>();
  const declarationStarts = new Map<number, number>();

  function add(call: Node, argument: Node | null | undefined, form: ImportSyntax, rest?: Partial<FoundImport>): void {
    const source = fixedString(argument);
    if (!source) return;
    const { start, end } = source.node;
    const statementStart = declarationStarts.get(call.start) ?? call.start;
    const usual = { specifier: source.text, syntax: form, erasure: 'value', names: EVERY_NAME } as const;
    found.set(start, { ...usual, start, end, statementStart, ...rest });
  }

  function addGlob(call: Node): void {
    const [first, options] = Array.from(call.arguments!, withoutAssertions);
    const patterns = first?.type === 'ArrayExpression' ? [...first.elements!] : [first];
    const texts = patterns.map((pattern) => fixedString(pattern)?.text ?? '');
    const option = (name: string): Node | undefined =>
      [...(options?.properties ?? [])].find(({ key }) => key && nameIn(key) === name)?.value as Node | undefined;
    const eager = option('eager')?.value === true;
    const base = fixedString(option('base'))?.text;
    const exclude = texts.filter((text) => text.startsWith('!')).map((text) => text.slice(1));
    patterns.forEach((pattern, index) => {
      if (texts[index]!.startsWith('!')) return;
      // A file that two patterns match is imported once.
      const earlier = texts.slice(0, index).filter((text) => text !== '' && !text.startsWith('!'));
      add(call, pattern, 'glob', { glob: { exclude: [...exclude, ...earlier], eager, base } });
    });
  }

  const handlers: Handlers = {
    ImportExpression: (node) => add(node, node.source, 'dynamic'),
    TSImportType(node) {
      let first = node.qualifier;
      while (first?.left) first = first.left;
      add(node, node.source, 'import-type', { erasure: 'type', names: first ? [nameIn(first)] : EVERY_NAME });
    },
    CallExpression(node) {
      const callee = dottedName(node.callee!, code);
      if (callee === 'require') add(node, node.arguments![0], 'require');
      else if (callee === 'import.meta.glob') addGlob(node);
      else if (importCalls.includes(callee)) add(node, node.arguments![0], 'mock', { names: [] });
    },
    NewExpression(node) {
      if (!/^(?:\w+\.)?(?:Shared)?Worker$/.test(dottedName(node.callee!, code))) return;
      const url = node.arguments![0];
      if (url?.type !== 'NewExpression' || dottedName(url.callee!, code) !== 'URL') return;
      const [source, base] = url.arguments!;
      if (base && dottedName(base, code) === 'import.meta.url') add(node, source, 'worker', { names: [] });
    },
    // For a suppression comment, `const {\n a \n} = require('x')` starts at `const`.
    VariableDeclarator(node) {
      const value = node.init?.type === 'AwaitExpression' ? node.init.argument : node.init;
      if (value) declarationStarts.set(value.start, node.start);
    },
  };
  return { handlers, found };
}

/** `a.b.c` for a short chain of plain names, else ''. */
function dottedName(node: Node, code: string, room = 4): string {
  if (node.name !== undefined) return node.name;
  if (node.type === 'TSNonNullExpression' && room > 0) return dottedName(node.expression!, code, room - 1);
  if (node.type === 'ImportMeta' || node.type === 'MetaProperty') return code[node.start] === 'i' ? 'import.meta' : '';
  const isMember = node.type === 'StaticMemberExpression' || (node.type === 'MemberExpression' && !node.computed);
  const owner = isMember && room > 0 ? dottedName(node.object!, code, room - 1) : '';
  return owner && `${owner}.${node.property!.name}`;
}
