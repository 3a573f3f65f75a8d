// Uses that a search of the text finds. It may find too many, which only keeps a file from being reported.
import { childOf, folderOf, isSourceFile, joinPath } from '../../../base/paths.js';
import type { EntrySite } from './entry-site.js';
import { startsAt } from './html.js';
import { filesOfScript } from './manifest.js';

const SETTINGS =
  /\.(?:config|conf)\.(?:[\w-]+\.)?(?:[cm]?[jt]s|json)$|^\.\w+rc(?:\.\w+)?$|^(?:webpack|rspack|wrangler|serverless|netlify|vercel|nodemon|manifest|action|firebase|app|jest[\w-]*)\.(?:jsonc?|toml|ya?ml)$|^(?:webpack|rspack|gulpfile|esbuild)\..*[jt]s$/;
const COMMANDS = /Dockerfile|^(?:Procfile|Makefile|[Jj]ustfile|.*\.sh|(?:(?:docker-)?compose.*|\.gitlab-ci)\.ya?ml)$/;
/** Serverless names a function as its file and export: `handler: src/pay.run`. */
const HANDLER = /(\bhandler\W+[\w./-]+)\.\w+/g;

/** The files whose paths stand in the settings of tools, as a setup file or a worker's does. */
export function namedInSettings(site: EntrySite): string[] {
  const { tree, folder, manifest } = site;
  const textsOf = (pattern: RegExp, place = folder): string[] =>
    tree.matching(place, pattern).map((name) => tree.text(childOf(place, name)) ?? '');
  const { jest, prisma, ava, mocha, nodemonConfig, oclif } = manifest;
  const settings = [...textsOf(SETTINGS), JSON.stringify([jest, prisma, ava, mocha, nodemonConfig, oclif])];
  const commands = [
    ...textsOf(COMMANDS),
    ...textsOf(/\.ya?ml$/, childOf(folder, '.github/workflows')),
    ...textsOf(/^[a-z]+-[a-z-]+$/, childOf(folder, '.husky')),
  ];
  const paths = settings.flatMap(
    (text) =>
      text
        .replaceAll('<rootDir>', '.')
        .replace(HANDLER, '$& $1.js')
        .match(/[\w@.[\]/-]+/g) ?? [],
  );
  return [
    ...[...new Set(paths)]
      .filter((path) => isSourceFile(path) || (path.includes('/') && folderOf(path) !== '' && path[0] !== '@'))
      .flatMap((path) => startsAt(site, joinPath(folder, `./${path}`))),
    ...commands
      .flatMap((text) => text.split('\n'))
      .flatMap((line) => filesOfScript(site, line.replace(/[[\],]/g, ' '))),
  ];
}
