import { childOf, folderOf, foldersAround, isSourceFile, joinPath } from '../../../base/paths.js';
import { type EntrySite, sourcesAt } from './entry-site.js';
import { importsInText } from './unparsed-text.js';

/** The scripts of the pages at the top of a package, and of each index.html near its source. */
export function htmlEntries(site: EntrySite): string[] {
  const { tree, folder } = site;
  const tops = [folder, childOf(folder, 'src'), childOf(folder, 'public')];
  const inner = [...new Set(site.files.flatMap(foldersAround))].filter((path) => path.length > folder.length);
  const pages = new Set([
    ...tops.flatMap((top) => tree.matching(top, /\.html$/).map((name) => childOf(top, name))),
    ...inner.map((path) => childOf(path, 'index.html')).filter((page) => tree.find(page)),
  ]);
  return [...pages].flatMap((page) => scriptsOf(site, page)).filter(isSourceFile);
}

/** The source behind a path that names an entry, or the scripts of the page that it names. */
export function startsAt(site: EntrySite, path: string): string[] {
  return path.endsWith('.html') && site.tree.find(path) ? scriptsOf(site, path) : sourcesAt(site, path);
}

function scriptsOf(site: EntrySite, page: string): string[] {
  const text = (site.tree.text(page) ?? '').replace(/<!--.*?-->/gs, '');
  const sources = [...text.matchAll(/<script\b[^>]*?\ssrc\s*=\s*["']?([^"'\s>?#]+)/gi)].map((match) => match[1]!);
  const inline = [...text.matchAll(/<script\b[^>]*>(.*?)<\/script/gis)].map((match) => match[1]!).join('\n');
  const absolute = [...inline.matchAll(/["'](\/[^"'\s]+)["']/g)].map((match) => match[1]!);
  // The server's root, at which `/x` starts, is the page's folder or the package's.
  const paths = [...sources, ...absolute].flatMap((source) =>
    (source[0] === '/' ? [folderOf(page), site.folder] : [folderOf(page)]).map((base) => joinPath(base, `./${source}`)),
  );
  return [...paths.flatMap((path) => sourcesAt(site, path)), ...importsInText(site.context, page, inline)];
}
