// Carries over how an ESLint set-up resolves imports.
import path from 'node:path';
import { isRecord, stringsOf, toList } from '../../../base/collections.js';
import { childOf, fromNative, isSourceFile, withoutExtension } from '../../../base/paths.js';
import type { Migration } from './migration.js';

/** tsconfig, package.json and workspaces need no setting here. */
export function carryResolver({ scopes, draft, scan, root, home, noteOmission }: Migration): void {
  const fromHome = (target: string): string => fromNative(root, path.resolve(home, target));
  const setting = scopes.allSettings['import/resolver'];
  const resolvers = toList(setting).flatMap((item): [string, unknown][] =>
    isRecord(item) ? Object.entries(item) : [[String(item), {}]],
  );
  const addAlias = (prefix: string, target: string): void => {
    const isPath =
      /^[./]/.test(target) || path.isAbsolute(target) || scan.tree.find(fromHome(target.split('/')[0]!)) !== undefined;
    (draft.resolve.alias ??= {})[prefix] = isPath ? `./${fromHome(target)}` : target;
  };
  for (const [given, options] of resolvers) {
    const name = /(?:^|eslint-import-resolver-)([\w-]+)(?:$|[/\\])/.exec(
      given.replace(/^.*node_modules[/\\]/, ''),
    )?.[1];
    const { map, alias, paths, moduleDirectory, project } = isRecord(options)
      ? options
      : ({ map: options } as Record<string, unknown>);
    if (name === 'alias' || name === 'custom-alias') {
      const pairs = isRecord(alias) ? Object.entries(alias) : toList(map).filter(Array.isArray);
      for (const [prefix, target] of pairs) addAlias(String(prefix).replace(/^\^|\$$/g, ''), String(target));
    } else if (name === 'node') {
      for (const folder of [...stringsOf(paths), ...stringsOf(moduleDirectory)].filter(
        (text) => !text.includes('node_modules'),
      )) {
        const from = fromHome(folder);
        const names = [...scan.tree.list(from)].filter(
          ([entry, kind]) => entry !== 'node_modules' && entry[0] !== '.' && (kind === 'd' || isSourceFile(entry)),
        );
        for (const [entry] of names) addAlias(withoutExtension(entry), `./${childOf(from, withoutExtension(entry))}`);
        noteOmission(
          `import/resolver: "${folder}" as a module folder`,
          'what it holds today is listed in resolve.alias',
        );
      }
    } else if (name === 'typescript') {
      const chosen = typeof project === 'string' ? fromHome(project) : '';
      if (/(?<!(?:^|\/)[jt]sconfig)\.json$/.test(chosen) && scan.tree.find(chosen) && !scan.tree.find('tsconfig.json'))
        draft.resolve.tsconfig = chosen;
    } else {
      noteOmission(
        `import/resolver: ${name ?? given}`,
        'put its aliases under resolve.alias, unless a tsconfig has them',
      );
    }
  }
}
