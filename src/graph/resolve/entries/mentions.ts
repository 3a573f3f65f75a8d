// Uses that a search of the text finds. It may find too many, which only keeps a file from being reported.
import { childOf, folderOf, isSourceFile, joinPath } from '../../../base/paths.js';
import { isUnreadableSource } from '../../../base/unread.js';
import type { ResolveContext } from '../context.js';
import { FileResolver } from '../file-resolver.js';
import { type EntrySite, sourcesAt } from './entry-site.js';
import { filesOfScript } from './manifest.js';

const IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?["'`]([^"'`\s]+)["'`]/g;
const SETTINGS =
  /\.(?:config|conf)\.(?:[\w-]+\.)?(?:[cm]?[jt]s|json)$|^\.\w+rc(?:\.\w+)?$|^(?:webpack|rspack|wrangler|serverless|netlify|vercel|nodemon|manifest|app|jest[\w-]*)\.(?:jsonc?|toml|ya?ml)$|^(?:webpack|rspack|gulpfile|esbuild)\..*[jt]s$/;
const COMMANDS = /^(?:Dockerfile.*|Procfile|Makefile|.*\.sh)$/;

export function importsInText(context: ResolveContext, file: string, text: string): string[] {
  const specifiers = new Set([...text.matchAll(IMPORT)].map((match) => match[1]!));
  if (specifiers.size === 0) return [];
  const { settings, tsconfigs } = context;
  const chosen = settings.tsconfig === undefined ? undefined : tsconfigs.load(settings.tsconfig);
  // A tsconfig lists no page or document, so the one for a script beside it serves.
  const script = isSourceFile(file) ? file : `${file}.ts`;
  const resolver = new FileResolver(context, new Map(), file, tsconfigs.governing(script, chosen));
  return [...specifiers]
    .map((specifier) => resolver.resolve(specifier, 'import'))
    .flatMap((resolution) => resolution.platforms ?? resolution)
    .flatMap(({ origin, to }) => (origin === 'local' ? to! : []));
}

/** What is imported by documents, and by the source files that the config leaves out. */
export function importsOfUnread(context: ResolveContext): string[] {
  return context.discovery.unread
    .filter((file) => (isSourceFile(file) || isUnreadableSource(file)) && !context.isGitIgnored(file, false))
    .flatMap((file) => importsInText(context, file, context.tree.text(file) ?? ''));
}

/** The files whose paths stand in the settings of tools, as a setup file or a worker's does. */
export function namedInSettings(site: EntrySite): string[] {
  const { tree, folder, manifest } = site;
  const textsOf = (pattern: RegExp, place = folder): string[] =>
    tree.matching(place, pattern).map((name) => tree.text(childOf(place, name)) ?? '');
  const { jest, prisma, ava, mocha, nodemonConfig, oclif } = manifest;
  const settings = [...textsOf(SETTINGS), JSON.stringify([jest, prisma, ava, mocha, nodemonConfig, oclif])];
  const commands = [...textsOf(COMMANDS), ...textsOf(/\.ya?ml$/, childOf(folder, '.github/workflows'))];
  const paths = settings.flatMap((text) => text.replaceAll('<rootDir>', '.').match(/[\w@.[\]/-]+/g) ?? []);
  return [
    ...[...new Set(paths)]
      .filter((path) => isSourceFile(path) || (path.includes('/') && folderOf(path) !== '' && path[0] !== '@'))
      .flatMap((path) => sourcesAt(site, joinPath(folder, `./${path}`))),
    ...commands
      .flatMap((text) => text.split('\n'))
      .flatMap((line) => filesOfScript(site, line.replace(/[[\],]/g, ' '))),
  ];
}
