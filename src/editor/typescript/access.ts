// The engine's verdicts on TypeScript's exports, kept until the importer, the graph or the config changes.
import path from 'node:path';
import { memoize, once } from '../../base/collections.js';
import type { Access } from '../../inspect/importable.js';
import type { Candidate, Target } from '../sync/import-access.js';
import { askBriefly } from './ask-briefly.js';
import { EXPORT_KIND, type ExportInfo, type Request } from './internals.js';

/** Before the first letter every export is a candidate, and one question about all could run out of time. */
const BATCH = 5000;

let known = { version: 0, byModule: new Map<string, Map<string, Access>>() };

/** Asks about the exports that are new, and gives the look-up for all. */
export function accessFor(request: Request, infos: readonly ExportInfo[]): (info: ExportInfo) => Access {
  if (infos.length === 0) return () => 'any';
  const { fileName, text } = request.source;
  const version = askBriefly('accessVersion', fileName, text);
  if (version !== known.version) known = { version, byModule: new Map() };
  const { byModule } = known;
  const lookUp = (info: ExportInfo): Access | undefined => byModule.get(moduleOf(info))?.get(nameOf(info));

  const unknown = infos.filter((info) => lookUp(info) === undefined);
  const candidates = candidatesOf(request, unknown);
  for (let start = 0; start < unknown.length; start += BATCH) {
    const answers = askBriefly('importAccess', fileName, text, candidates.slice(start, start + BATCH));
    for (const [index, info] of unknown.slice(start, start + BATCH).entries())
      byModule.set(moduleOf(info), (byModule.get(moduleOf(info)) ?? new Map()).set(nameOf(info), answers[index]!));
  }
  return (info) => lookUp(info)!;
}

export function isOffered(access: Access, isTypeSite: boolean): boolean {
  return access === 'any' || (access === 'types' && isTypeSite);
}

function moduleOf({ moduleFileName, moduleSymbol }: ExportInfo): string {
  return moduleFileName ?? moduleSymbol.name;
}

function nameOf({ exportKind, symbol }: ExportInfo): string {
  return exportKind === EXPORT_KIND.named ? symbol.name : 'default';
}

/** Rules on packages need the specifier. Working one out is slow, so files of the importer's own package go by path. */
function candidatesOf({ typescript, host, program, source, preferences }: Request, infos: ExportInfo[]): Candidate[] {
  const { dirname, relative } = path.posix;
  const folder = dirname(source.fileName);
  const packageOf: (place: string) => string = memoize((place: string) =>
    dirname(place) === place || host.fileExists(`${place}/package.json`) ? place : packageOf(dirname(place)),
  );
  const speller = once(() => typescript.codefix.createImportSpecifierResolver(source, program, host, preferences));

  function targetOf(info: ExportInfo): Target {
    const file = info.moduleFileName;
    if (file === undefined) return { specifier: info.moduleSymbol.name.slice(1, -1) };
    const isOwn = !file.includes('/node_modules/') && packageOf(dirname(file)) === packageOf(folder);
    const spelled = isOwn ? undefined : speller().getModuleSpecifierForBestExportInfo([info], undefined, true);
    return spelled ? { specifier: spelled.moduleSpecifier } : { path: relative(folder, file) };
  }

  const targets = new Map<string, Target>();
  return infos.map((info) => {
    if (!targets.has(moduleOf(info))) targets.set(moduleOf(info), targetOf(info));
    return { target: targets.get(moduleOf(info))!, name: nameOf(info) };
  });
}
