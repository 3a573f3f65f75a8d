import { isBuiltin } from 'node:module';
import type { ImportSyntax } from '../types.js';
import type { MadeRequires } from './create-require.js';
import { runAtOnce, withDeferral } from './deferral.js';
import { EVERY_NAME, type FoundImport, type Span } from './facts.js';
import { type FoundGlob, contextGlob, templateGlob, viteGlobs } from './globs.js';
import { type Handlers, type Node, fixedString, nameIn, propertyOf } from './oxc.js';

export interface ExpressionReader {
  readonly handlers: Handlers;
  imports(): FoundImport[];
}

/** Collects the imports that are calls or types, from the nodes that its handlers are given, outermost first. */
export function expressionReader(code: string, importCalls: readonly string[], made?: MadeRequires): ExpressionReader {
  /** By the offset of the specifier, since ESTree has some nodes twice. */
  const found = new Map<number, FoundImport>();
  const declarationStarts = new Map<number, number>();
  const runsLater: Span[] = [];
  const runsAtOnce = new Set<number>();

  function add(call: Node, argument: Node | null | undefined, form: ImportSyntax, rest?: Partial<FoundImport>): void {
    const source = fixedString(argument);
    if (!source) return;
    const { start, end } = source.node;
    const statementStart = declarationStarts.get(call.start) ?? call.start;
    const usual = { specifier: source.text, syntax: form, erasure: 'value', names: EVERY_NAME } as const;
    found.set(start, { ...usual, start, end, statementStart, ...rest });
  }

  function addGlob(call: Node, glob: FoundGlob | undefined): void {
    const statementStart = declarationStarts.get(call.start) ?? call.start;
    if (glob) found.set(glob.start, { ...glob, syntax: 'glob', erasure: 'value', names: EVERY_NAME, statementStart });
  }

  function addLoad(call: Node, argument: Node | null | undefined, form: 'dynamic' | 'require'): void {
    if (fixedString(argument)) return add(call, argument, form);
    if (argument?.callee && dottedName(argument.callee, code) === 'require.resolve' && argument.arguments!.length === 1)
      return addLoad(call, argument.arguments![0], form);
    const glob = templateGlob(argument, code);
    addGlob(call, glob && { ...glob, options: { ...glob.options, isDeferred: form === 'dynamic' } });
  }

  function addMock(call: Node): void {
    const [source, , settings] = call.arguments!;
    const isVirtual = propertyOf(settings, 'virtual')?.value === true;
    add(call, source, 'mock', { names: [], options: isVirtual ? { isVirtual } : undefined });
  }

  function addFunction({ start, end }: Node): void {
    if (!runsAtOnce.has(start)) runsLater.push({ start, end });
  }

  const handlers: Handlers = {
    FunctionDeclaration: addFunction,
    FunctionExpression: addFunction,
    ArrowFunctionExpression: addFunction,
    PropertyDefinition(node) {
      if (!node.static && node.value) addFunction(node.value as Node);
    },
    ImportExpression: (node) => addLoad(node, node.source, 'dynamic'),
    TSImportType(node) {
      let first = node.qualifier;
      while (first?.left) first = first.left;
      add(node, node.source, 'import-type', { erasure: 'type', names: first ? [nameIn(first)] : EVERY_NAME });
    },
    CallExpression(node) {
      const callee = dottedName(node.callee!, code);
      if (callee === 'require' || callee === 'module.require' || (made && isMadeRequire(node.callee!, code, made)))
        addLoad(node, node.arguments![0], 'require');
      else if (callee === 'import.meta.glob') for (const glob of viteGlobs(node)) addGlob(node, glob);
      else if (callee === 'require.context' || callee === 'import.meta.webpackContext')
        addGlob(node, contextGlob(node, code));
      else if (importCalls.includes(callee)) addMock(node);
      else if (callee.endsWith('getBuiltinModule') && isBuiltin(fixedString(node.arguments![0])?.text ?? ''))
        add(node, node.arguments![0], 'require');
      else for (const { start } of runAtOnce(node)) runsAtOnce.add(start);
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
  return { handlers, imports: () => withDeferral([...found.values()], runsLater) };
}

function isMadeRequire({ name, start, end }: Node, code: string, made: MadeRequires): boolean {
  return name === undefined ? made.endsWithCall(code.slice(start, end)) : made.names.includes(name);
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
