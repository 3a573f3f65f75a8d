import type * as Oxc from 'oxc-parser';
import type { KeyPath } from '../base/jsonc.js';
import { type Position, createLocator } from '../base/lines.js';
import { nativeParser } from '../base/native-parser.js';
import type { Loaded } from './loaded.js';

export interface Outline extends Omit<Loaded, 'value'> {
  /** The config, where the file is nothing but `export default` of plain data. */
  readonly literal?: object;
}

const NOT_DATA = Symbol('not data');

/** What a JavaScript or TypeScript config shows without being run. */
export function outlineScript(file: string, text: string): Outline {
  const { parseSync } = nativeParser();
  const { program, errors } = parseSync(file, text, { sourceType: 'unambiguous', preserveParens: false });
  const locate = createLocator(text);
  const constants = new Map<string, Oxc.Node>();
  let exported: Oxc.Node | undefined;
  let hasEffects = false;

  for (const statement of program.body) {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (statement.type === 'ExportDefaultDeclaration') exported = statement.declaration;
    else if (statement.type === 'ExpressionStatement' && isModuleExports(statement.expression))
      exported = statement.expression.right;
    else
      hasEffects ||=
        statement.type !== 'ImportDeclaration' ||
        (statement.source.value !== 'arch-check' && statement.importKind !== 'type');
    for (const { id, init } of declaration?.type === 'VariableDeclaration' ? declaration.declarations : []) {
      if (id.type === 'Identifier' && init) constants.set(id.name, init);
    }
  }

  function isModuleExports(node: Oxc.Expression): node is Oxc.AssignmentExpression {
    return node.type === 'AssignmentExpression' && text.slice(node.left.start, node.left.end) === 'module.exports';
  }

  /** Looks through `defineConfig(…)`, type assertions and the names of constants. */
  function unwrap(node: Oxc.Node | null | undefined, room = 8): Oxc.Node | undefined {
    if (!node || room === 0) return undefined;
    if (node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression')
      return unwrap(node.expression, room - 1);
    if (node.type === 'Identifier') return unwrap(constants.get(node.name), room - 1);
    const isDefine =
      node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'defineConfig';
    return isDefine ? unwrap(node.arguments[0], room - 1) : node;
  }

  function child(parent: Oxc.Node | undefined, part: string | number, room = 8): Oxc.Node | undefined {
    if (parent?.type === 'ArrayExpression') {
      // After a spread, positions in the text no longer match those in the value.
      const upTo = parent.elements.slice(0, Number(part) + 1);
      return upTo.find((item) => item?.type === 'SpreadElement') ?? parent.elements[part as number] ?? undefined;
    }
    for (const property of parent?.type === 'ObjectExpression' && room > 0 ? parent.properties.toReversed() : []) {
      const found =
        property.type === 'SpreadElement'
          ? child(unwrap(property.argument), part, room - 1)
          : keyOf(property) === part && property;
      if (found) return found;
    }
    return undefined;
  }

  function find(key: KeyPath): Position {
    let [node, offset] = [exported, exported?.start ?? 0];
    for (const part of key) {
      const found = child(unwrap(node), part);
      offset = found?.start ?? offset;
      node = found?.type === 'Property' ? found.value : found;
    }
    return locate(offset);
  }

  let repeated: Outline['error'];
  function data(wrapped: Oxc.Node | null | undefined): unknown {
    const node = unwrap(wrapped);
    if (node?.type === 'Literal' && !('regex' in node)) return node.value;
    if (node?.type === 'ArrayExpression') {
      const items = node.elements.map(data);
      return items.includes(NOT_DATA) ? NOT_DATA : items;
    }
    if (node?.type !== 'ObjectExpression') return NOT_DATA;
    const entries = new Map<unknown, unknown>();
    for (const property of node.properties) {
      const key = property.type === 'Property' ? keyOf(property) : undefined;
      if (key !== undefined && entries.has(key))
        repeated ??= { ...locate(property.start), message: `"${key}" stands twice in one object` };
      entries.set(key, key !== undefined && property.type === 'Property' ? data(property.value) : NOT_DATA);
    }
    return [...entries.values()].includes(NOT_DATA) ? NOT_DATA : Object.fromEntries(entries);
  }

  const [fault] = program.body.length === 0 ? errors : [];
  if (fault) return { find, error: { ...locate(fault.labels[0]?.start ?? 0), message: fault.message } };
  const value = data(exported);
  return { find, error: repeated, literal: !hasEffects && typeof value === 'object' && value ? value : undefined };
}

function keyOf({ key, computed }: { key: Oxc.PropertyKey; computed: boolean }): string | undefined {
  return key.type === 'Literal' ? String(key.value) : key.type === 'Identifier' && !computed ? key.name : undefined;
}
