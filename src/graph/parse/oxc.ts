import type * as Oxc from 'oxc-parser';
import { once } from '../../base/collections.js';
import { nativeParser } from '../../base/native-parser.js';
import { bundleFile, loadNow } from '../../base/on-demand.js';
import type { Language, ParseSettings, Span } from './facts.js';

/**
 * The fields we read of a syntax node. The lazy mode exposes the parser's own tree and the standard mode ESTree.
 * They differ in some type names, which the readers list side by side, and agree on these fields.
 */
export interface Node extends Span {
  readonly type: string;
  readonly name?: string;
  readonly value?: unknown;
  readonly importKind?: string;
  readonly exportKind?: string;
  readonly computed?: boolean;
  readonly source?: Node | null;
  readonly imported?: Node;
  readonly exported?: Node | null;
  readonly local?: Node;
  readonly id?: Node | null;
  readonly init?: Node | null;
  readonly key?: Node;
  readonly left?: Node;
  readonly right?: Node;
  readonly operator?: string;
  readonly static?: boolean;
  readonly callee?: Node;
  readonly object?: Node;
  readonly property?: Node;
  readonly argument?: Node;
  readonly expression?: Node;
  readonly qualifier?: Node | null;
  readonly declaration?: Node | null;
  readonly moduleReference?: Node;
  readonly body?: { readonly body?: readonly Node[] } | null;
  readonly specifiers?: readonly Node[] | null;
  readonly arguments?: readonly Node[];
  readonly elements?: readonly (Node | null)[];
  readonly properties?: readonly Node[];
  readonly declarations?: readonly Node[];
  readonly quasis?: readonly Node[];
  readonly expressions?: readonly Node[];
}

export type Handlers = Readonly<Record<string, (node: Node) => void>>;

export interface Syntax {
  readonly statements: readonly Node[];
  /** Set where the tree may be incomplete. */
  readonly fatal?: { readonly message: string; readonly at: number };
  comments(): Span[];
  /** Each exported binding with the offset of its name. */
  exportedBindings(): { name: string; start: number }[];
  walk(handlers: Handlers): void;
  dispose(): void;
}

interface LazyResult extends Oxc.ParseResult {
  visit(visitor: unknown): void;
  dispose(): void;
}

interface LazyMode {
  parseSyncLazy(file: string, code: string, options: Oxc.ParserOptions): LazyResult;
  Visitor: new (handlers: Handlers) => unknown;
}

const standardVisitor = once(() => loadNow(bundleFile('parser-visitor')) as Pick<typeof Oxc, 'Visitor'>);
const lazyMode = once(() => loadNow(bundleFile('parser-lazy')) as LazyMode);

/** The lazy mode reserves gigabytes of address space, which `ulimit -v` and some containers refuse. */
const lazyModeWorks = once(() => {
  try {
    lazyMode().parseSyncLazy('probe.js', '', {}).dispose();
    return true;
  } catch {
    return false;
  }
});

export function parseScript(code: string, lang: Language, mode: ParseSettings['mode']): Syntax {
  const lazy = mode === 'lazy' && lazyModeWorks();
  const options = { lang, sourceType: 'unambiguous', preserveParens: false } as const;
  const result = (lazy ? lazyMode().parseSyncLazy : nativeParser().parseSync)('source', code, options) as LazyResult;
  const statements = result.program.body as unknown as readonly Node[];
  const { errors } = result;
  // The parser stops reading at some errors and still returns the statements before them, so only errors that are
  // known to hide nothing may pass.
  const error = errors.find((item) => !isHarmless(item)) ?? (statements.length === 0 ? errors[0] : undefined);
  return {
    statements,
    fatal: error && { message: error.message, at: error.labels[0]?.start ?? 0 },
    comments: () => Array.from(result.comments, ({ start, end }) => ({ start, end })),
    exportedBindings: () => exportedBindings(result.module, code),
    walk(handlers) {
      // The lazy visitor has one name for both kinds of function.
      const { FunctionDeclaration, FunctionExpression: _, ...shared } = handlers;
      if (lazy) result.visit(new (lazyMode().Visitor)({ ...shared, Function: FunctionDeclaration! }));
      else new (standardVisitor().Visitor)(handlers as Oxc.VisitorObject).visit(result.program);
    },
    dispose() {
      if (lazy) result.dispose();
    },
  };
}

/** A rule of TypeScript's, or of where a statement may stand, that is broken by code whose shape is clear. */
function isHarmless({ message, code }: Oxc.OxcError): boolean {
  return code?.scope === 'TS' || /^`await` is only allowed|^Duplicated export|multiple default exports/.test(message);
}

function exportedBindings(record: Oxc.EcmaScriptModule, code: string): { name: string; start: number }[] {
  return [...record.staticExports].flatMap((statement) =>
    [...statement.entries].flatMap(({ exportName }) => {
      const span = exportName as Partial<Span> | null;
      if (typeof span?.start !== 'number') return [];
      return [{ name: code.slice(span.start, span.end), start: span.start }];
    }),
  );
}

/** The text of an identifier or of a string used as a name. */
export function nameIn(node: Node): string {
  return node.name ?? String(node.value);
}

export function withoutAssertions(node: Node | null | undefined): Node | undefined {
  const isAssertion = node?.type === 'TSAsExpression' || node?.type === 'TSSatisfiesExpression';
  return isAssertion ? withoutAssertions(node.expression) : (node ?? undefined);
}

/** The node that holds a fixed string, and its text: a literal, or a template without holes. */
export function fixedString(given: Node | null | undefined): { node: Node; text: string } | undefined {
  const node = withoutAssertions(given);
  if (!node) return undefined;
  if (node.type === 'TemplateLiteral') {
    const text = node.quasis!.length === 1 && (node.quasis![0]!.value as { cooked: string | null }).cooked;
    return typeof text === 'string' ? { node, text } : undefined;
  }
  const isLiteral = node.type === 'StringLiteral' || node.type === 'Literal';
  return isLiteral && typeof node.value === 'string' ? { node, text: node.value } : undefined;
}

/** The value of a property in an object literal. */
export function propertyOf(object: Node | null | undefined, name: string): Node | undefined {
  const properties = [...(withoutAssertions(object)?.properties ?? [])];
  return properties.find(({ key }) => key && nameIn(key) === name)?.value as Node | undefined;
}
