import type { ImportSyntax } from '../types.js';
import { EVERY_NAME, type Erasure, type FoundImport } from './facts.js';
import { type Node, nameIn } from './oxc.js';

/** The imports that are statements: `import`, `export … from` and `import x = require()`. */
export function importStatements(
  statements: readonly Node[],
  found: FoundImport[] = [],
  ambient = false,
): FoundImport[] {
  function add(statement: Node, source: Node, syntax: ImportSyntax, erasure: Erasure, names: readonly string[]): void {
    found.push({
      specifier: source.value as string,
      syntax,
      erasure: ambient ? 'type' : erasure,
      names,
      start: source.start,
      end: source.end,
      statementStart: statement.start,
    });
  }

  function addList(statement: Node, syntax: 'import' | 'export'): void {
    const kindKey = syntax === 'import' ? 'importKind' : 'exportKind';
    const names: string[] = [];
    let onlyTypes = true;
    for (const specifier of statement.specifiers ?? []) {
      names.push(importedName(specifier));
      onlyTypes &&= specifier[kindKey] === 'type';
    }
    const erasure = statement[kindKey] === 'type' ? 'type' : onlyTypes && names.length > 0 ? 'inline' : 'value';
    add(statement, statement.source!, syntax, erasure, names);
  }

  for (const statement of statements) {
    switch (statement.type) {
      case 'ImportDeclaration':
        addList(statement, 'import');
        break;
      case 'ExportAllDeclaration':
        add(statement, statement.source!, 'export-all', statement.exportKind === 'type' ? 'type' : 'value', EVERY_NAME);
        break;
      case 'ExportDeclaration':
      case 'ExportFromDeclaration':
      case 'ExportNamedDeclaration':
        if (statement.source) addList(statement, 'export');
        else if (statement.declaration) importStatements([statement.declaration], found, ambient);
        break;
      case 'TSImportEqualsDeclaration': {
        const source = statement.moduleReference!.expression;
        if (source) add(statement, source, 'require', statement.importKind === 'type' ? 'type' : 'value', EVERY_NAME);
        break;
      }
      case 'TSExternalModuleDeclaration':
      case 'TSModuleDeclaration':
        if (statement.id?.name === undefined) importStatements(statement.body?.body ?? [], found, true);
        break;
    }
  }
  return found;
}

/** The name that a specifier has in the module it comes from. */
export function importedName(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier') return nameIn(specifier.imported!);
  if (specifier.type === 'ExportSpecifier') return nameIn(specifier.local!);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}
