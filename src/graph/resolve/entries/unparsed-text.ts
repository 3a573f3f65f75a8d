// The imports of files that are not parsed, found by a search of their text. Too many only keep a file from being reported.
import { childOf, isSourceFile, nameOf } from '../../../base/paths.js';
import { isUnreadableSource } from '../../../base/unread.js';
import type { ResolveContext } from '../context.js';
import { FileResolver } from '../file-resolver.js';
import { declares } from '../toolchain/configs.js';
import type { EntrySite } from './entry-site.js';

const IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?["'`]([^"'`\s]+)["'`]/g;
const LAYOUT = /^layout:\s*["']?([^"'\s]+)/gm;
/** These build Markdown into pages, which may import components. */
const MARKDOWN_TOOLS = ['astro', 'mdsvex', 'vitepress', 'vuepress', '@docusaurus/core'];

export function importsInText(context: ResolveContext, file: string, text: string): string[] {
  const specifiers = new Set([...text.matchAll(IMPORT), ...text.matchAll(LAYOUT)].map((match) => match[1]!));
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

export function importsOfMarkdown(site: EntrySite): string[] {
  if (!MARKDOWN_TOOLS.some((name) => declares(site, name))) return [];
  const { context, tree, folder } = site;
  return markdownIn(context, folder).flatMap((file) => importsInText(context, file, tree.text(file) ?? ''));
}

function markdownIn(context: ResolveContext, folder: string): string[] {
  return [...context.tree.list(folder)].flatMap(([name, kind]) => {
    const path = childOf(folder, name);
    if (kind !== 'd') return /\.(?:md|svx)$/.test(name) ? [path] : [];
    return /^\.|^node_modules$/.test(name) || context.isGitIgnored(path, true) ? [] : markdownIn(context, path);
  });
}

/** What a Node script without an extension imports, such as `bin/www`. */
export function importsOfExecutable({ context, tree }: EntrySite, path: string): string[] {
  const text = !nameOf(path).includes('.') && tree.find(path)?.kind === 'f' ? (tree.text(path) ?? '') : '';
  return /^#!.*\b(?:node|tsx|bun|deno)\b/.test(text) ? importsInText(context, path, text) : [];
}
