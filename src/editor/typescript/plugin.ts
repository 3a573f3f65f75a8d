// The tsserver plugin: the language service, less the auto-imports that the rules refuse.
import type ts from 'typescript';
import { legalDetails, withLegalExports } from './completions.js';
import { mustStayType, withLegalImports } from './fixes.js';
import type { Host, Request, Source, TypeScript } from './internals.js';

export const factory: ts.server.PluginModuleFactory = ({ typescript }) => ({
  create: (info) => filteredService(typescript as TypeScript, info),
});

function filteredService(typescript: TypeScript, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const service = info.languageService;

  /** No failure may cost the user TypeScript's own answer. */
  function answer<Result>(
    file: string,
    preferences: ts.UserPreferences | undefined,
    plain: (preferences?: ts.UserPreferences) => Result,
    filtered: (request: Request) => Result,
  ): Result {
    try {
      const program = service.getProgram()!;
      const source = program.getSourceFile(file) as Source;
      return filtered({ typescript, host: info.project as Host, program, source, preferences: preferences ?? {} });
    } catch (error) {
      if (error instanceof typescript.OperationCanceledException) throw error;
      const cause = error instanceof Error ? error.message : String(error);
      info.project.projectService.logger.info(`arch-check: auto-imports in ${file} are not filtered: ${cause}`);
      return plain(preferences);
    }
  }

  return {
    ...service,
    getCompletionsAtPosition(file, position, preferences, ...rest) {
      const plain = (chosen?: ts.GetCompletionsAtPositionOptions): ts.CompletionInfo | undefined =>
        service.getCompletionsAtPosition(file, position, chosen, ...rest);
      // To go on with an incomplete list, tsserver would keep old entries, and ask about the others one by one.
      const afresh = (): ts.CompletionInfo | undefined => plain({ ...preferences, triggerKind: undefined });
      return answer(file, preferences, plain, (request) => withLegalExports(request, position, afresh));
    },
    getCompletionEntryDetails(file, position, name, format, source, preferences, data) {
      const plain = (chosen?: ts.UserPreferences): ts.CompletionEntryDetails | undefined =>
        service.getCompletionEntryDetails(file, position, name, format, source, chosen, data);
      return answer(file, preferences, plain, (request) => legalDetails(request, position, plain));
    },
    getCodeFixesAtPosition(file, start, end, codes, format, preferences) {
      const fix = (chosen: ts.UserPreferences): readonly ts.CodeFixAction[] =>
        service.getCodeFixesAtPosition(file, start, end, codes, format, chosen);
      const all = fix(preferences);
      if (!all.some(isImportFix)) return all;
      const filtered = (request: Request): readonly ts.CodeFixAction[] => [
        ...(mustStayType(request, start) ? [] : withLegalImports(request, [start], fix).filter(isImportFix)),
        ...all.filter((one) => !isImportFix(one)),
      ];
      return answer(file, preferences, () => all, filtered);
    },
    getCombinedCodeFix(scope, id, format, preferences) {
      const plain = (chosen: ts.UserPreferences = {}): ts.CombinedCodeActions =>
        service.getCombinedCodeFix(scope, id, format, chosen);
      if (id !== 'fixMissingImport') return plain(preferences);
      const positions = service.getSemanticDiagnostics(scope.fileName).flatMap(({ start }) => start ?? []);
      return answer(scope.fileName, preferences, plain, (request) => withLegalImports(request, positions, plain));
    },
  };
}

function isImportFix({ fixName }: ts.CodeFixAction): boolean {
  return fixName === 'import';
}
