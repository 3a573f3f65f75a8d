import type { ImportSyntax } from '../types.js';
import { EVERY_NAME, type Erasure, type FoundImport } from './facts.js';
import { type Node, nameIn } from './oxc.js';

/**
 * The imports that are statements: `import`, `export … from` and `import x = require()`.
 * Without `mayRequire` it saves looking into each exported declaration for the last of these.
 */
export function importStatements(statements: readonly Node[], mayRequire: boolean): FoundImport[] {
  const found: FoundImport[] = [];
  for (const statement of statements) {
    switch (statement.type) {
      case 'ImportDeclaration':
        found.push(withList(statement, 'import'));
        break;
      case 'ExportAllDeclaration':
        found.push(located(statement, statement.source!, 'export-all', erasureOf(statement.exportKind), EVERY_NAME));
        break;
      case 'ExportDeclaration':
      case 'ExportFromDeclaration':
      case 'ExportNamedDeclaration':
        if (statement.source) found.push(withList(statement, 'export'));
        else if (mayRequire && statement.declaration) found.push(...importStatements([statement.declaration], true));
        break;
      case 'TSImportEqualsDeclaration': {
        const source = statement.moduleReference!.expression;
        if (source) found.push(located(statement, source, 'require', erasureOf(statement.importKind), EVERY_NAME));
        break;
      }
      case 'TSExternalModuleDeclaration':
      case 'TSModuleDeclaration':
        if (statement.id?.name !== undefined) break;
        for (const inner of importStatements(statement.body?.body ?? [], mayRequire))
          found.push({ ...inner, erasure: 'type' });
    }
  }
  return found;
}

function erasureOf(kind: string | undefined): Erasure {
  return kind === 'type' ? 'type' : 'value';
}

function located(
  statement: Node,
  source: Node,
  syntax: ImportSyntax,
  erasure: Erasure,
  names: readonly string[],
): FoundImport {
  const specifier = source.value as string;
  return { specifier, syntax, erasure, names, start: source.start, end: source.end, statementStart: statement.start };
}

function withList(statement: Node, syntax: 'import' | 'export'): FoundImport {
  const names: string[] = [];
  let onlyTypes = true;
  for (const specifier of statement.specifiers ?? []) {
    names.push(importedName(specifier));
    onlyTypes &&= (specifier.importKind ?? specifier.exportKind) === 'type';
  }
  const isType = (statement.importKind ?? statement.exportKind) === 'type';
  return located(
    statement,
    statement.source!,
    syntax,
    isType ? 'type' : onlyTypes && names.length > 0 ? 'inline' : 'value',
    names,
  );
}

/** The name that a specifier has in the module it comes from. */
export function importedName(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier') return nameIn(specifier.imported!);
  if (specifier.type === 'ExportSpecifier') return nameIn(specifier.local!);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

/** The names and patterns of `declare module 'x'`. In a file that is itself a module, these only augment. */
export function ambientModules(statements: readonly Node[]): string[] | undefined {
  const names: string[] = [];
  for (const statement of statements) {
    const { type } = statement;
    if (/^(?:Import|Export|TSExportAssignment)/.test(type)) return undefined;
    if (type === 'TSImportEqualsDeclaration' && statement.moduleReference!.expression) return undefined;
    const name = type.endsWith('ModuleDeclaration') && statement.id?.value;
    if (typeof name === 'string' && !name.startsWith('.')) names.push(name);
  }
  return names.length > 0 ? names : undefined;
}
