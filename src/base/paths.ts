// Inside the program every path is relative to the root and uses `/`. The root itself is ''.
import path from 'node:path';

const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;
const DECLARATION_FILE = /\.d\.(?:[cm]ts|(?:[^./]+\.)?ts)$/;

export function isSourceFile(file: string): boolean {
  return SOURCE_FILE.test(file);
}

export function isDeclarationFile(file: string): boolean {
  return DECLARATION_FILE.test(file);
}

/** The path without its source extension: `a/index` for `a/index.d.ts`. */
export function withoutExtension(file: string): string {
  return file.replace(/\.d\.[cm]?ts$/, '.ts').replace(SOURCE_FILE, '');
}

export const PLATFORMS: readonly string[] = ['ios', 'android', 'native', 'web', 'windows', 'macos', 'visionos'];
const PLATFORM = new RegExp(`(?<=[^/])\\.(?:${PLATFORMS.join('|')})(?=\\.[jt]sx?$)`);

/** `a/index.ts` for React Native's `a/index.ios.ts`. */
export function withoutPlatform(file: string): string {
  return file.replace(PLATFORM, '');
}

export function folderOf(file: string): string {
  const slash = file.lastIndexOf('/');
  return slash < 0 ? '' : file.slice(0, slash);
}

/** The folders that hold a path, nearest first, without the root. */
export function foldersAround(file: string): string[] {
  const folder = folderOf(file);
  return folder === '' ? [] : [folder, ...foldersAround(folder)];
}

export function nameOf(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1);
}

/** A plain name, or a normal path, below a folder. */
export function childOf(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** A relative path as a user wrote it, followed from a folder. */
export function joinPath(folder: string, relative: string): string {
  // Nearly every specifier is `./` or some `../` and then plain names, which needs no normalising.
  const lead = /^(?:\.\/|(?:\.\.\/)+)(?=[^./\\][^/\\]*(?:\/[^./\\][^/\\]*)*$)/.exec(relative)?.[0].length;
  if (lead !== undefined && folder[0] !== '.') {
    let [base, up] = [folder, Math.floor(lead / 3)];
    for (; up > 0 && base !== ''; up -= 1) base = folderOf(base);
    if (up === 0) return childOf(base, relative.slice(lead));
  }
  const joined = path.posix.normalize(`${folder || '.'}/${relative.replaceAll('\\', '/')}`);
  const bare = joined.endsWith('/') ? joined.slice(0, -1) : joined;
  return bare === '.' ? '' : bare;
}

/** On Windows, a path on another drive stays absolute. */
export function isOutsideRoot(file: string, platform: path.PlatformPath = path): boolean {
  return file === '..' || file.startsWith('../') || (platform.sep === '\\' && platform.isAbsolute(file));
}

/** Whether the path is the folder or lies below it. */
export function isInside(file: string, folder: string): boolean {
  if (folder === '') return !isOutsideRoot(file);
  return file.startsWith(folder) && (file.length === folder.length || file[folder.length] === '/');
}

/** The rest of a path that is inside the folder. */
export function below(folder: string, file: string): string {
  return folder === '' ? file : file.slice(folder.length + 1);
}

/** How a file in the folder would name the target: `./a` or `../b/c`. */
export function relativeSpecifier(folder: string, target: string): string {
  const from = folder === '' ? [] : folder.split('/');
  const to = target === '' ? [] : target.split('/');
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared += 1;
  const up = from.slice(shared).map(() => '..');
  return [...(up.length === 0 && to[shared] !== '..' ? ['.'] : up), ...to.slice(shared)].join('/');
}

/** An operating system's path as a path of ours. */
export function fromNative(root: string, native: string, platform: path.PlatformPath = path): string {
  return platform.relative(root, platform.resolve(root, native)).split(platform.sep).join('/');
}

/** Order by UTF-16 unit, which is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
