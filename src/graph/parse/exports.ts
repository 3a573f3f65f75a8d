import type { Visibility } from '../types.js';
import type { FoundExport, Span } from './facts.js';
import { type Node, type Syntax, nameIn } from './oxc.js';
import { importedName } from './statements.js';

/** The names that a module exports, where each comes from, and the visibility in its JSDoc. */
export function findExports(syntax: Syntax, code: string, comments: readonly Span[]): FoundExport[] {
  const visibilityAt = visibilityTags(code, comments);
  const imported = new Map<string, FoundExport['source']>();
  const declared = new Map<string, Visibility | undefined>();
  /** For each local name, whether all that declares or imports it is about types. */
  const types = new Map<string, boolean>();
  const found: FoundExport[] = [];
  const declaring: Node[] = [];

  // A decorator may stand between the comment and the `export` keyword.
  let previousEnd = 0;
  const tags = new Map<Node, Visibility | undefined>();
  for (const statement of syntax.statements) {
    const decorated = code.slice(previousEnd, statement.start).search(/^[ \t]*@/m);
    const tag = visibilityAt(statement.start) ?? (decorated < 0 ? undefined : visibilityAt(previousEnd + decorated));
    tags.set(statement, tag);
    previousEnd = statement.end;
    if (statement.type === 'ImportDeclaration') {
      for (const specifier of statement.specifiers ?? []) {
        imported.set(nameIn(specifier.local!), { start: statement.source!.start, name: importedName(specifier) });
        types.set(nameIn(specifier.local!), specifier.importKind === 'type');
      }
    }
    for (const { id } of statement.declarations ?? [statement]) {
      if (id?.name === undefined) continue;
      declared.set(id.name, declared.get(id.name) ?? tag);
      types.set(id.name, types.get(id.name) !== false && declaresType(statement));
    }
  }

  function addLocal(name: string, local: string | undefined, tag: Visibility | undefined, isType = false): void {
    const key = local ?? '';
    found.push({
      name,
      visibility: tag ?? declared.get(key),
      source: imported.get(key),
      isType: isType || types.get(key),
    });
  }

  for (const [statement, tag] of tags) {
    const whole =
      statement.type === 'ExpressionStatement' &&
      /^module\.exports\s*=\s*require\(\s*(?=(?:'[^']*'|"[^"]*")\s*\);?$)/.exec(
        code.slice(statement.start, statement.end),
      );
    if (whole) found.push({ name: '*', source: { start: statement.start + whole[0].length, name: '*' } });
    if (!statement.type.startsWith('Export')) continue;
    const start = statement.source?.start;
    if (statement.type === 'ExportAllDeclaration') {
      const name = statement.exported ? nameIn(statement.exported) : '*';
      found.push({ name, visibility: tag, source: { start: start!, name: '*' } });
    } else if (statement.type === 'ExportDefaultDeclaration') {
      addLocal('default', statement.declaration!.name, tag);
    } else if (statement.declaration?.moduleReference?.expression) {
      const { id, moduleReference } = statement.declaration;
      found.push({ name: id!.name!, visibility: tag, source: { start: moduleReference.expression!.start, name: '*' } });
    } else if (statement.declaration) {
      declaring.push(statement);
    } else {
      for (const specifier of statement.specifiers ?? []) {
        const [name, visibility] = [nameIn(specifier.exported!), visibilityAt(specifier.start) ?? tag];
        const isType = statement.exportKind === 'type' || specifier.exportKind === 'type';
        if (start === undefined) addLocal(name, importedName(specifier), visibility, isType);
        else found.push({ name, visibility, isType, source: { start, name: importedName(specifier) } });
      }
    }
  }

  for (const statement of declaring) {
    for (const name of declaredNames(statement.declaration!, syntax))
      found.push({ name, visibility: tags.get(statement), isType: declaresType(statement.declaration!) });
  }
  return found;
}

function declaresType({ type }: Node): boolean {
  return type === 'TSInterfaceDeclaration' || type === 'TSTypeAliasDeclaration';
}

function declaredNames(declaration: Node, syntax: Syntax): string[] {
  return [...(declaration.declarations ?? [declaration])].flatMap(({ id }) => {
    if (!id) return [];
    if (id.name !== undefined) return [id.name];
    // The lazy tree hides the rest element of a pattern, but the module record lists it.
    const bindings = syntax.exportedBindings().filter(({ start }) => start >= id.start && start < id.end);
    return bindings.map(({ name }) => name);
  });
}

/** Gives the visibility tag of the JSDoc that stands before an offset, other comments aside. */
function visibilityTags(code: string, comments: readonly Span[]): (offset: number) => Visibility | undefined {
  const tags = new Map<number, Visibility>();
  const blank = /\s*/y;
  for (const { start, end } of comments) {
    const text = code.slice(start, end);
    const own = /(?:^\/\*\*|\s|\*)@(?:access\s+)?(public|package|private)(?![\w/-])/.exec(text)?.[1];
    const tag = text.startsWith('/**') ? (own as Visibility | undefined) : tags.get(start);
    if (tag === undefined) continue;
    blank.lastIndex = end;
    blank.test(code);
    for (let at = end; at <= blank.lastIndex; at += 1) tags.set(at, tag);
  }
  return (offset) => tags.get(offset);
}
