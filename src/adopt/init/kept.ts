// What `init --force` keeps of the old config: all that says which files there are and where their imports lead.
import { toList } from '../../base/collections.js';
import { ConfigError } from '../../base/errors.js';
import { configureRoot } from '../../engine/open.js';
import type { GraphKeys } from './proposal.js';

/** Undefined where the old config cannot be loaded. */
export async function keptFrom(root: string, file: string): Promise<GraphKeys | undefined> {
  try {
    const { written, config } = await configureRoot(root, file);
    const { include, ignore, importCalls, subconfigs, resolve } = written;
    // The aliases of boundaries resolve too, and an absolute path would hold only on this machine.
    const aliases = config.graph.aliases.flatMap(({ prefix, targets }) => {
      const key = Object.keys(resolve?.alias ?? {}).find((name) => name.replace(/(?<=.)\/\*?$/, '') === prefix);
      const own = key === undefined ? undefined : resolve!.alias![key];
      const isPortable = own !== undefined && !toList(own).some((target) => /^(?:[a-z]:)?[/\\]/i.test(target));
      return [[key ?? prefix, isPortable ? own : targets.length === 1 ? targets[0] : targets]];
    });
    const alias = aliases.length > 0 ? Object.fromEntries(aliases) : undefined;
    const tsconfig = resolve?.tsconfig && config.graph.tsconfig;
    return { include, ignore, importCalls, subconfigs, resolve: (resolve || alias) && { ...resolve, alias, tsconfig } };
  } catch (error) {
    if (error instanceof ConfigError) return undefined;
    throw error;
  }
}
