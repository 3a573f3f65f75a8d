// Import fixes ask the checker for a name in each module. While one is worked out, the refused exports are not there.
import type ts from 'typescript';
import { accessFor, isOffered } from './access.js';
import { askBriefly } from './ask-briefly.js';
import { type Checker, EXPORT_KIND, type ExportInfo, type Request, withMethods } from './internals.js';
import { isTypeSite } from './type-site.js';

/** `positions` are those of the names that lack an import. */
export function withLegalImports<Result>(
  request: Request,
  positions: readonly number[],
  fix: (preferences: ts.UserPreferences) => Result,
): Result {
  const { host, program, preferences } = request;
  const uses = usesAt(request, positions);
  const found = exportsNamed(request, uses);
  const accessOf = accessFor(
    request,
    found.map(({ info }) => info),
  );
  const hidden = new Set<string>();
  let needsType = false;
  for (const { info, name } of found) {
    if (!isOffered(accessOf(info), uses.get(name) === 'type')) hidden.add(keyOf(info.moduleSymbol, memberOf(info)));
    else if (accessOf(info) === 'types') needsType = true;
  }
  const work = (): Result => fix(needsType ? { ...preferences, preferTypeOnlyAutoImports: true } : preferences);
  const ofPackages = host.getPackageJsonAutoImportProvider();
  return hiding(program, hidden, ofPackages ? () => hiding(ofPackages, hidden, work) : work);
}

/** Whether the name comes from an `import type` that the rules need to stay one. */
export function mustStayType({ typescript, program, source }: Request, position: number): boolean {
  const token = typescript.getTouchingPropertyName(source, position);
  const binding = program.getTypeChecker().getSymbolAtLocation(token)?.declarations?.[0];
  const statement = typescript.findAncestor(binding, typescript.isImportDeclaration);
  if (!binding || !statement || !typescript.isStringLiteral(statement.moduleSpecifier)) return false;
  const whole = typescript.isNamespaceImport(binding) ? '*' : 'default';
  const name = typescript.isImportSpecifier(binding) ? (binding.propertyName ?? binding.name).text : whole;
  const candidate = { target: { specifier: statement.moduleSpecifier.text }, name };
  return askBriefly('importAccess', source.fileName, source.text, [candidate])[0] === 'types';
}

/** One use as a value makes a name a value. */
function usesAt(request: Request, positions: readonly number[]): Map<string, 'type' | 'value'> {
  const uses = new Map<string, 'type' | 'value'>();
  for (const position of positions) {
    const token = request.typescript.getTouchingPropertyName(request.source, position);
    if (request.typescript.isIdentifier(token) && uses.get(token.text) !== 'value')
      uses.set(token.text, isTypeSite(request, position) ? 'type' : 'value');
  }
  return uses;
}

function exportsNamed(
  { typescript, source, host, program, preferences }: Request,
  names: ReadonlyMap<string, unknown>,
): { info: ExportInfo; name: string }[] {
  const map = typescript.getExportInfoMap(source, host, program, preferences);
  const found: { info: ExportInfo; name: string }[] = [];
  // A default export without a name is called after its file, with a capital in JSX.
  for (const prefersCapital of [false, true])
    map.search(
      source.path,
      prefersCapital,
      (name) => names.has(name),
      (group, name) => void found.push(...group.map((info) => ({ info, name }))),
    );
  return found;
}

function memberOf({ exportKind, symbol }: ExportInfo): string {
  if (exportKind === EXPORT_KIND.named) return symbol.name;
  return exportKind === EXPORT_KIND.exportEquals ? 'export=' : 'default';
}

function keyOf(module: ts.Symbol, member: string): string {
  return `${module.name} ${member}`;
}

function hiding<Result>(program: ts.Program, hidden: ReadonlySet<string>, work: () => Result): Result {
  const checker = program.getTypeChecker() as Checker;
  const real = { ...checker };
  const methods: Partial<Checker> = {
    tryGetMemberInModuleExports: (name, module) =>
      hidden.has(keyOf(module, name)) ? undefined : real.tryGetMemberInModuleExports(name, module),
    tryGetMemberInModuleExportsAndProperties: (name, module) =>
      hidden.has(keyOf(module, name)) ? undefined : real.tryGetMemberInModuleExportsAndProperties(name, module),
    resolveExternalModuleSymbol: (module) =>
      hidden.has(keyOf(module, 'export=')) ? module : real.resolveExternalModuleSymbol(module),
  };
  return withMethods(checker, methods, work);
}
