import fs from 'node:fs';
import path from 'node:path';
import type { OptionsSync, PublicExplorerSync } from 'cosmiconfig';
import { CONFIG_NAMES, PACKAGE_KEY, holdsConfig } from '../base/config-names.js';
import { decodeText } from '../base/decode.js';
import { foldersUpward } from '../base/files.js';
import { loadNow } from '../base/on-demand.js';
import type { ConfigOverlay } from './files.js';

export { CONFIG_NAMES, PACKAGE_KEY };

/** The config files in one folder, in order of precedence. Any that stands there counts, even if empty or unreadable. */
export function configsIn(folder: string, overlay?: ConfigOverlay): string[] {
  return CONFIG_NAMES.filter((name) => {
    const file = path.join(folder, name);
    const content = overlay?.contents.get(name);
    if (!content && (overlay?.hidden.has(name) || !fs.existsSync(file))) return false;
    return name !== 'package.json' || hasKey(file, content);
  }).map((name) => path.join(folder, name));
}

/** The config files of the nearest folder that has any. */
export function findConfigs(cwd: string, overlay?: ConfigOverlay): string[] {
  // Nearly every run starts beside its config, and need not load the search.
  const here = configsIn(cwd, overlay);
  const found = here.length > 0 ? undefined : searchUpward(cwd);
  return found !== undefined && foldersUpward(cwd).includes(path.dirname(found))
    ? configsIn(path.dirname(found))
    : here;
}

/**
 * cosmiconfig only finds the file; `load.ts` reads it, in any encoding and with positions. Its explorer is used
 * directly because its front door first parses the working folder's package.json, and throws at a byte-order mark.
 */
function searchUpward(cwd: string): string | undefined {
  const { ExplorerSync } = loadNow('cosmiconfig/dist/ExplorerSync.js') as {
    ExplorerSync: new (options: Partial<OptionsSync> & { moduleName: string }) => Pick<PublicExplorerSync, 'search'>;
  };
  const explorer = new ExplorerSync({
    moduleName: PACKAGE_KEY,
    searchPlaces: [...CONFIG_NAMES],
    searchStrategy: 'global',
    stopDir: path.parse(cwd).root,
    loaders: {
      default: (file) => (path.basename(file) === 'package.json' && hasKey(file) ? { [PACKAGE_KEY]: {} } : {}),
    },
    transform: (result) => result,
  });
  return explorer.search(cwd)?.filepath;
}

function hasKey(manifest: string, content?: Buffer): boolean {
  return holdsConfig(decodeText(content ?? fs.readFileSync(manifest)));
}
