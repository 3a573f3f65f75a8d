// Follows a config's statements over plain values. None of its code runs, and whatever is not understood is unknown.
import type * as Oxc from 'oxc-parser';
import { callUnknown, resolveRequest, toRegExp } from './builtins.js';
import { memberOf } from './members.js';
import { IMPORT_META, type Scope, innerScope, scopeOf, valueOf } from './scope.js';
import { type Fields, MAX_LENGTH, type Value, either, entriesOf, fields, joinTexts, listOf } from './values.js';

const MAX_DEPTH = 150;

export function fold(node: Oxc.Node | null | undefined, scope: Scope): Value {
  const { budget } = scope;
  if (!node || budget.depth > MAX_DEPTH) return undefined;
  budget.steps -= 1;
  budget.depth += 1;
  const value = foldExpression(node, scope);
  budget.depth -= 1;
  return value;
}

function foldExpression(node: Oxc.Node, scope: Scope): Value {
  switch (node.type) {
    case 'Literal':
      return 'regex' in node ? toRegExp(node.regex.pattern, node.regex.flags) : (node.value as Value);
    case 'TemplateLiteral': {
      const holes = [...node.expressions.map((hole) => fold(hole, scope)), ''];
      return joinTexts(node.quasis.flatMap(({ value }, at) => [value.cooked, holes[at]]));
    }
    case 'Identifier':
      return valueOf(node.name, scope);
    case 'MetaProperty':
      return valueOf(IMPORT_META, scope);
    case 'ArrayExpression':
      return foldList(node.elements, scope);
    case 'ObjectExpression':
      return foldObject(node, scope);
    case 'MemberExpression':
      return memberOf(fold(node.object, scope), keyOf(node.property, node.computed, scope) ?? '');
    case 'CallExpression':
    case 'NewExpression': {
      const [callee, args] = [fold(node.callee, scope), foldList(node.arguments, scope)];
      if (isRequireResolve(node.callee)) return resolveRequest(args[0], valueOf('__dirname', scope));
      return typeof callee === 'function' ? callee(args) : callUnknown(calleeName(node.callee), args);
    }
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return (args) => callFunction(node, args, scope);
    case 'AssignmentExpression':
      return foldAssignment(node, scope);
    case 'ConditionalExpression': {
      const test = fold(node.test, scope);
      if (test !== undefined) return fold(test ? node.consequent : node.alternate, scope);
      return either(fold(node.consequent, scope), fold(node.alternate, scope));
    }
    case 'LogicalExpression':
      return foldLogical(node.operator, fold(node.left, scope), () => fold(node.right, scope));
    case 'BinaryExpression':
      return foldBinary(node.operator, fold(node.left, scope), fold(node.right, scope));
    case 'UnaryExpression': {
      const value = fold(node.argument, scope);
      if (node.operator === '-' && typeof value === 'number') return -value;
      return node.operator === '!' && value !== undefined ? !value : undefined;
    }
    case 'AwaitExpression':
      return fold(node.argument, scope);
    default:
      // Type assertions, optional chains and statements that only hold an expression.
      return 'expression' in node && typeof node.expression === 'object' ? fold(node.expression, scope) : undefined;
  }
}

function foldList(items: readonly (Oxc.Node | null)[], scope: Scope): Value[] {
  return items
    .flatMap((item) => (item?.type === 'SpreadElement' ? spread(fold(item.argument, scope)) : [fold(item, scope)]))
    .slice(0, MAX_LENGTH);
}

/** An unknown spread stays as one unknown item, so that `join(...parts)` is not taken for known. */
function spread(value: Value): Value[] {
  return Array.isArray(value) ? value : [undefined];
}

function foldObject(node: Oxc.ObjectExpression, scope: Scope): Fields {
  const result = fields();
  for (const item of node.properties) {
    if (item.type === 'SpreadElement') {
      for (const [key, value] of entriesOf(fold(item.argument, scope))) result.set(key, value);
      continue;
    }
    const key = keyOf(item.key, item.computed, scope);
    if (key !== undefined) result.set(key, fold(item.value, scope));
  }
  return result;
}

function keyOf(key: Oxc.Node, isComputed: boolean, scope: Scope): string | undefined {
  const value = key.type === 'Identifier' && !isComputed ? key.name : fold(key, scope);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

function calleeName(callee: Oxc.Node): string {
  if (callee.type === 'Identifier') return callee.name;
  if (callee.type === 'MemberExpression') return calleeName(callee.property);
  // `plugin(options)(config)`
  return callee.type === 'CallExpression' ? 'with' : '';
}

function isRequireResolve(callee: Oxc.Node): boolean {
  return (
    callee.type === 'MemberExpression' && calleeName(callee.object) === 'require' && calleeName(callee) === 'resolve'
  );
}

function foldLogical(operator: string, left: Value, right: () => Value): Value {
  if (left !== undefined)
    return (operator === '&&' ? !left : operator === '||' ? left : left !== null) ? left : right();
  const value = right();
  const decides = operator === '&&' ? !value : Boolean(value);
  return decides || typeof value === 'object' || (typeof value === 'string' && value !== '') ? value : undefined;
}

function foldBinary(operator: string, left: Value, right: Value): Value {
  if (operator === '+') return joinTexts([left, right]);
  if (left === undefined || right === undefined || !/^[!=]==?$/.test(operator)) return undefined;
  return (left === right) === (operator[0] === '=');
}

function foldAssignment({ left, operator, right }: Oxc.AssignmentExpression, scope: Scope): Value {
  const given = (): Value => fold(right, scope);
  const sign = operator.slice(0, -1);
  const old = sign === '' ? undefined : fold(left, scope);
  const value =
    sign === '' ? given() : /^[|&?]{2}$/.test(sign) ? foldLogical(sign, old, given) : foldBinary(sign, old, given());
  if (left.type === 'Identifier') scopeOf(left.name, scope).names.set(left.name, value);
  if (left.type !== 'MemberExpression') return value;
  const [owner, key] = [fold(left.object, scope), keyOf(left.property, left.computed, scope)];
  if (owner instanceof Map && key !== undefined) owner.set(key, value);
  return value;
}

function bind(pattern: Oxc.Node | null, value: Value, scope: Scope): void {
  if (pattern?.type === 'Identifier') scope.names.set(pattern.name, value);
  else if (pattern?.type === 'AssignmentPattern') bind(pattern.left, value ?? fold(pattern.right, scope), scope);
  else if (pattern?.type === 'ArrayPattern') bindEach(pattern.elements, Array.isArray(value) ? value : [], scope);
  else if (pattern?.type === 'ObjectPattern') {
    const rest = new Map(entriesOf(value));
    for (const item of pattern.properties) {
      const key = item.type === 'Property' ? (keyOf(item.key, item.computed, scope) ?? '') : '';
      if (item.type === 'Property') bind(item.value, rest.get(key), scope);
      else bind(item.argument, rest, scope);
      rest.delete(key);
    }
  }
}

function bindEach(patterns: readonly (Oxc.Node | null)[], values: readonly Value[], scope: Scope): void {
  for (const [at, pattern] of patterns.entries()) {
    if (pattern?.type === 'RestElement') bind(pattern.argument, values.slice(at), scope);
    else bind(pattern, values[at], scope);
  }
}

function callFunction(node: Oxc.Function | Oxc.ArrowFunctionExpression, args: readonly Value[], outer: Scope): Value {
  if (outer.budget.steps < 0) return undefined;
  const scope = innerScope(outer);
  bindEach(node.params, args, scope);
  if (node.body?.type !== 'BlockStatement') return fold(node.body, scope);
  const returned: Value[] = [];
  followAll(node.body.body, scope, returned);
  return returned.length === 0 ? undefined : returned.reduce(either);
}

/** Adds to `returned` each value that may be returned, and tells whether a `return` was reached for certain. */
export function followAll(statements: readonly Oxc.Node[], scope: Scope, returned: Value[]): boolean {
  for (const node of statements) if (node.type === 'FunctionDeclaration') bind(node.id, fold(node, scope), scope);
  return statements.some((node) => follow(node, scope, returned));
}

function follow(node: Oxc.Node | null, scope: Scope, returned: Value[]): boolean {
  switch (node?.type) {
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) bind(id, fold(init, scope), scope);
      return false;
    case 'ReturnStatement':
      returned.push(fold(node.argument, scope));
      return true;
    case 'BlockStatement':
      return followAll(node.body, innerScope(scope), returned);
    case 'TryStatement':
      return follow(node.block, scope, returned);
    case 'IfStatement': {
      const test = fold(node.test, scope);
      const branches =
        test === undefined ? [node.consequent, node.alternate] : [test ? node.consequent : node.alternate];
      return branches.map((branch) => follow(branch, scope, returned)).every(Boolean);
    }
    case 'SwitchStatement':
      return followSwitch(node, innerScope(scope), returned);
    case 'ForInStatement':
    case 'ForOfStatement':
      followLoop(node, scope, returned);
      return false;
    case 'ExpressionStatement':
      fold(node, scope);
      return false;
    default:
      return false;
  }
}

function followSwitch({ discriminant, cases }: Oxc.SwitchStatement, scope: Scope, returned: Value[]): boolean {
  const value = fold(discriminant, scope);
  const tests = cases.map(({ test }) => (test ? fold(test, scope) : null));
  if (value === undefined || tests.includes(undefined)) {
    for (const { consequent } of cases) followAll(consequent, scope, returned);
    return false;
  }
  const start = tests.indexOf(tests.includes(value) ? value : null);
  const statements = (start < 0 ? [] : cases.slice(start))
    .flatMap(({ consequent }) => consequent)
    .flatMap((node) => (node.type === 'BlockStatement' ? node.body : node));
  const end = statements.findIndex(({ type }) => type === 'BreakStatement');
  return followAll(end < 0 ? statements : statements.slice(0, end), scope, returned);
}

function followLoop(loop: Oxc.ForOfStatement | Oxc.ForInStatement, outer: Scope, returned: Value[]): void {
  const { type, left, right, body } = loop;
  const source = fold(right, outer);
  for (const item of type === 'ForInStatement' ? entriesOf(source).map(([key]) => key) : listOf(source).slice()) {
    if ((outer.budget.steps -= 1) < 0) return;
    const scope = innerScope(outer);
    if (left.type === 'VariableDeclaration') bind(left.declarations[0]!.id, item, scope);
    follow(body, scope, returned);
  }
}
