import type * as Oxc from 'oxc-parser';
import { parseJsonc } from '../../../../base/jsonc.js';
import { bundleFile, loadNow } from '../../../../base/on-demand.js';
import { folderOf, joinPath } from '../../../../base/paths.js';
import type { Tree } from '../../../files/tree.js';
import { assessRisk } from '../../../parse/limits.js';
import { isRelative } from '../../specifier.js';
import { globalsOf, importMeta, knownModule, pathOfUrl } from './builtins.js';
import { fold, followAll } from './interpret.js';
import { type Budget, IMPORT_META, type Scope, innerScope } from './scope.js';
import {
  type Callable,
  type Fields,
  type Value,
  entriesOf,
  fieldAt,
  fields,
  fromAbsolute,
  fromJson,
} from './values.js';

const MAX_STEPS = 100_000;
const MAX_FILES = 40;
const ENDINGS = ['', '.js', '.ts', '.mjs', '.mts', '.cjs', '.cts', '.json', '/index.js', '/index.ts'];

/** The reading of one config and the files that it imports. */
interface Reading {
  readonly tree: Tree;
  /** The folder in which the tool would run. */
  readonly cwd: string;
  readonly budget: Budget;
  readonly modules: Map<string, Value>;
}

/** What a config file exports, as far as its syntax tells. */
export function foldConfig(tree: Tree, file: string, cwd: string): Value {
  return defaultOf(exportsOf(file, { tree, cwd, budget: { steps: MAX_STEPS, depth: 0 }, modules: new Map() }));
}

function defaultOf(exported: Value): Value {
  return fieldAt(exported, 'default') ?? exported;
}

function exportsOf(file: string, reading: Reading): Value {
  const { tree, modules } = reading;
  if (modules.has(file) || modules.size >= MAX_FILES) return modules.get(file);
  // Ends a cycle of imports.
  modules.set(file, undefined);
  const text = tree.find(file)?.kind === 'f' ? (tree.text(file) ?? '') : '';
  if (/(?:\.json|rc)$/.test(file)) modules.set(file, fromJson(parseJsonc(text).value));
  else if (/\.[cm]?[jt]s$/.test(file)) modules.set(file, foldModule(parse(file, text), file, reading));
  return modules.get(file);
}

function parse(file: string, text: string): readonly Oxc.Node[] {
  if (assessRisk(text).level !== 'none') return [];
  const { parseSync } = loadNow(bundleFile('parser')) as Pick<typeof Oxc, 'parseSync'>;
  return parseSync(file, text, { sourceType: 'unambiguous', preserveParens: false }).program.body;
}

function foldModule(statements: readonly Oxc.Node[], file: string, reading: Reading): Value {
  const exported = fields();
  const module = fields({ exports: exported });
  const require: Callable = ([specifier]) => load(specifier, file, reading);
  const names = globalsOf(file, reading.cwd).set(IMPORT_META, importMeta(file));
  names.set('module', module).set('exports', exported).set('require', require);
  const scope = innerScope({ names, budget: reading.budget });

  for (const node of statements) {
    if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference')
      scope.names.set(node.id.name, require([node.moduleReference.expression.value]));
    if (node.type !== 'ImportDeclaration' || node.importKind === 'type') continue;
    bindImports(node, require([node.source.value]), scope);
  }
  followAll(statements.map(withoutExport), scope, []);
  for (const node of statements) addExports(node, scope, exported, require);
  return module.get('exports');
}

function withoutExport(node: Oxc.Node): Oxc.Node {
  return (node.type === 'ExportNamedDeclaration' && node.declaration) || node;
}

function load(specifier: Value, from: string, reading: Reading): Value {
  if (typeof specifier !== 'string') return undefined;
  if (/^(?:node:)?module$/.test(specifier)) return fields({ createRequire: ([url]) => requireFrom(url, reading) });
  if (/^(?:node:)?fs$/.test(specifier))
    return fields({ realpathSync: ([path]) => path, readFileSync: ([path]) => jsonTextAt(path, reading) });
  const target = isRelative(specifier) ? joinPath(folderOf(from), specifier) : fromAbsolute(specifier);
  if (target === undefined) return knownModule(specifier, reading.cwd);
  if (target.includes('node_modules/')) return undefined;
  const files = [...ENDINGS.map((ending) => target + ending), target.replace(/js$/, 'ts')];
  const file = files.find((name) => reading.tree.find(name)?.kind === 'f');
  return file === undefined ? undefined : exportsOf(file, reading);
}

function requireFrom(url: Value, reading: Reading): Callable | undefined {
  const absolute = pathOfUrl(url) ?? url;
  const file = typeof absolute === 'string' ? fromAbsolute(absolute) : undefined;
  return file === undefined ? undefined : ([specifier]) => load(specifier, file, reading);
}

/** Only JSON can hold aliases. Other files that a config reads, such as certificates, are none of our business. */
function jsonTextAt(path: Value, { tree, cwd }: Reading): string | undefined {
  const written = pathOfUrl(path) ?? path;
  if (typeof written !== 'string' || !written.endsWith('.json')) return undefined;
  const file = fromAbsolute(written) ?? joinPath(cwd, written);
  return tree.find(file)?.kind === 'f' ? tree.text(file) : undefined;
}

function nameIn(node: Oxc.ModuleExportName): string {
  return node.type === 'Literal' ? node.value : node.name;
}

function bindImports({ specifiers }: Oxc.ImportDeclaration, source: Value, { names }: Scope): void {
  for (const item of specifiers) {
    if (item.type === 'ImportSpecifier') names.set(item.local.name, fieldAt(source, nameIn(item.imported)));
    else names.set(item.local.name, item.type === 'ImportDefaultSpecifier' ? defaultOf(source) : source);
  }
}

function addExports(node: Oxc.Node, scope: Scope, exported: Fields, require: Callable): void {
  if (node.type === 'ExportDefaultDeclaration') exported.set('default', fold(node.declaration, scope));
  if (node.type === 'TSExportAssignment') exported.set('default', fold(node.expression, scope));
  if (node.type === 'ExportAllDeclaration' && !node.exported) {
    for (const [name, value] of entriesOf(require([node.source.value])))
      if (name !== 'default') exported.set(name, value);
  }
  if (node.type !== 'ExportNamedDeclaration') return;
  const source = node.source ? require([node.source.value]) : scope.names;
  for (const item of node.specifiers) exported.set(nameIn(item.exported), fieldAt(source, nameIn(item.local)));
  const { declaration } = node;
  const declared =
    declaration?.type === 'VariableDeclaration' ? declaration.declarations : declaration ? [declaration] : [];
  for (const { id } of declared) if (id?.type === 'Identifier') exported.set(id.name, scope.names.get(id.name));
}
