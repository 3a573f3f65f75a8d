// The names that a module's statements bring in and hand out, read from ESTree.
import type * as Oxc from 'oxc-parser';

export interface Binding {
  /** The name in the module that it comes from, or `*`. */
  readonly imported: string;
  /** An import has a local name, and a re-export an exported one. */
  readonly local?: string;
  readonly exported?: string;
  /** It is written with `type`. */
  readonly isType: boolean;
}

export interface Brought {
  readonly source: Oxc.StringLiteral;
  readonly bindings: readonly Binding[];
}

/** A name that is exported. With no `specifier` it is declared here. `*` stands for `export *`. */
export interface ExportOrigin {
  readonly name: string;
  readonly isType: boolean;
  readonly specifier?: string;
  readonly imported?: string;
}

function nameOf(node: Oxc.ModuleExportName): string {
  return node.type === 'Literal' ? node.value : node.name;
}

/** Undefined for any other statement, and for `import 'x'` and `export *`, which name nothing. */
export function broughtBy(node: Oxc.Node): Brought | undefined {
  if (node.type === 'ImportDeclaration') {
    if (node.specifiers.length === 0) return undefined;
    const bindings = node.specifiers.map((item) => ({
      imported:
        item.type === 'ImportSpecifier'
          ? nameOf(item.imported)
          : item.type === 'ImportDefaultSpecifier'
            ? 'default'
            : '*',
      local: item.local.name,
      isType: node.importKind === 'type' || (item.type === 'ImportSpecifier' && item.importKind === 'type'),
    }));
    return { source: node.source, bindings };
  }
  if (node.type === 'ExportNamedDeclaration' && node.source) {
    const bindings = node.specifiers.map(({ local, exported, exportKind }) => ({
      imported: nameOf(local),
      exported: nameOf(exported),
      isType: node.exportKind === 'type' || exportKind === 'type',
    }));
    return { source: node.source, bindings };
  }
  if (node.type !== 'TSImportEqualsDeclaration' || node.moduleReference.type !== 'TSExternalModuleReference')
    return undefined;
  const binding = { imported: '*', local: node.id.name, isType: node.importKind === 'type' };
  return { source: node.moduleReference.expression, bindings: [binding] };
}

type Origin = Omit<ExportOrigin, 'name'>;

/** A name that is both a type and a value is listed once for each. */
export function exportOrigins(statements: readonly Oxc.Node[]): ExportOrigin[] {
  const found: ExportOrigin[] = [];
  const locals = new Map<string, Origin[]>();
  const declare = (name: string, origin: Origin): unknown => locals.set(name, [...(locals.get(name) ?? []), origin]);
  for (const statement of statements) {
    const brought = broughtBy(statement);
    for (const { local, exported, ...binding } of brought?.bindings ?? []) {
      const origin = { ...binding, specifier: brought!.source.value };
      if (local === undefined) found.push({ name: exported!, ...origin });
      else declare(local, origin);
    }
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    for (const name of brought || !declaration ? [] : declaredNames(declaration)) {
      const origin = { isType: declaresType(declaration!) };
      declare(name, origin);
      if (declaration !== statement) found.push({ name, ...origin });
    }
  }
  return found.concat(statements.flatMap((statement) => handedOut(statement, locals)));
}

/** The exports of a statement that neither declares nor lists names from another module. */
function handedOut(node: Oxc.Node, locals: ReadonlyMap<string, readonly Origin[]>): ExportOrigin[] {
  const ofLocal = (name: string, local: string): ExportOrigin[] =>
    (locals.get(local) ?? [{ isType: false }]).map((origin) => ({ name, ...origin }));
  if (node.type === 'ExportAllDeclaration') {
    const name = node.exported ? nameOf(node.exported) : '*';
    return [{ name, isType: node.exportKind === 'type', specifier: node.source.value, imported: '*' }];
  }
  if (node.type === 'ExportDefaultDeclaration') {
    if (node.declaration.type === 'Identifier') return ofLocal('default', node.declaration.name);
    return [{ name: 'default', isType: declaresType(node.declaration) }];
  }
  if (node.type !== 'ExportNamedDeclaration' || node.source) return [];
  return node.specifiers.flatMap(({ local, exported, exportKind }) =>
    node.exportKind === 'type' || exportKind === 'type'
      ? { name: nameOf(exported), isType: true }
      : ofLocal(nameOf(exported), nameOf(local)),
  );
}

function declaresType({ type }: Oxc.Node): boolean {
  return type === 'TSInterfaceDeclaration' || type === 'TSTypeAliasDeclaration';
}

function declaredNames(node: Oxc.Node | null): string[] {
  if (!node) return [];
  if (node.type === 'Identifier') return [node.name];
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(declaredNames);
  if (node.type === 'ObjectPattern') return node.properties.flatMap(declaredNames);
  if (node.type === 'ArrayPattern') return node.elements.flatMap(declaredNames);
  if (node.type === 'Property') return declaredNames(node.value);
  if (node.type === 'AssignmentPattern') return declaredNames(node.left);
  if (node.type === 'RestElement') return declaredNames(node.argument);
  return 'id' in node ? declaredNames(node.id) : [];
}
