import { firstOf, isRecord, stringsOf } from '../../../base/collections.js';
import { childOf, folderOf, joinPath } from '../../../base/paths.js';
import { hasScheme, isRelative, splitPackage } from '../specifier.js';
import { foldersMatching } from './configs.js';
import { toAbsolute } from './fold/values.js';
import type { Home, Rewrite, Tool } from './tool.js';

interface Settings {
  readonly file: string;
  readonly fields: Readonly<Record<string, unknown>>;
}

/** `npm:a@1/b` and `jsr:@a/b@1/c` as a package is named elsewhere: `a/b` and `@a/b/c`. */
export function withoutRegistry(specifier: string): string | undefined {
  const match = /^(?:npm|jsr):\/?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(.*)$/s.exec(specifier);
  return match ? match[1]! + match[2]! : undefined;
}

export function denoTools(home: Home): Tool[] {
  const own = settingsAt(home, home.folder);
  if (!own) return [];
  const map = importMapOf(home, own);
  const members = [own, ...memberFolders(home, own).flatMap((folder) => settingsAt(home, folder) ?? [])];
  const scopes = Object.entries(isRecord(map.fields.scopes) ? map.fields.scopes : {})
    .filter(([scope]) => isRelative(scope))
    .map(([scope, imports]) => ({
      rewrites: mapAliases(imports, map.file),
      within: joinPath(folderOf(map.file), scope),
    }));
  return [...scopes, { rewrites: [...mapAliases(map.fields.imports, map.file), ...members.flatMap(memberAlias)] }];
}

function settingsAt({ manifests }: Home, folder: string): Settings | undefined {
  return firstOf(['deno.json', 'deno.jsonc'], (name) => {
    const file = childOf(folder, name);
    const fields = manifests.read(file);
    return fields && { file, fields };
  });
}

function importMapOf({ manifests, folder }: Home, own: Settings): Settings {
  const { importMap, imports, scopes } = own.fields;
  if (typeof importMap !== 'string' || hasScheme(importMap) || imports || scopes) return own;
  const file = joinPath(folder, importMap);
  return { file, fields: manifests.read(file) ?? {} };
}

function mapAliases(imports: unknown, file: string): Rewrite[] {
  return Object.entries(isRecord(imports) ? imports : {})
    .toSorted(([a], [b]) => b.length - a.length)
    .flatMap(([key, targets]) => stringsOf(targets).map((target) => mapAlias(key, target, file)));
}

/** A key covers what lies below it only if it ends in `/`, or names a package of a registry. */
function mapAlias(key: string, target: string, file: string): Rewrite {
  const prefix = key.endsWith('/') ? key : withoutRegistry(target) === undefined ? undefined : `${key}/`;
  const apply = (specifier: string): string | undefined => {
    if (specifier === key) return target;
    if (prefix === undefined || !specifier.startsWith(prefix)) return undefined;
    return `${target.replace(/\/$/, '')}/${specifier.slice(prefix.length)}`;
  };
  return { via: `"${key}" in ${file}`, base: folderOf(file), isImportMap: true, apply };
}

function memberFolders(home: Home, { fields }: Settings): string[] {
  const { workspace, links, patch } = fields;
  const patterns = [isRecord(workspace) ? workspace.members : workspace, links, patch].flatMap(stringsOf);
  return patterns.flatMap((pattern) => foldersMatching(home, joinPath(home.folder, pattern)));
}

function memberAlias({ file, fields: { name, exports } }: Settings): Rewrite[] {
  if (typeof name !== 'string' || exports === undefined) return [];
  const base = folderOf(file);
  const entries = isRecord(exports) ? exports : { '.': exports };
  const apply = (specifier: string): string | undefined => {
    const parts = specifier.startsWith(name) ? splitPackage(specifier) : undefined;
    if (parts?.name !== name) return undefined;
    return toAbsolute(joinPath(base, stringsOf(entries[parts.subpath])[0] ?? parts.subpath));
  };
  return [{ via: `"exports" in ${file}`, base, isImportMap: true, apply }];
}
