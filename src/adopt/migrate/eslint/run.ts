// Runs an ESLint config. A package that is not installed gets a stand-in, so that the rest can still be read.
import type * as Jiti from 'jiti';
import { isRecord } from '../../../base/collections.js';
import { loadNow } from '../../../base/on-demand.js';
import { FlatCompat } from './installed.js';

export interface Runner {
  /** The default export of a script. */
  run(file: string, text: string): Promise<unknown>;
  /** The packages that got a stand-in. */
  readonly missing: readonly string[];
}

const standIns = new WeakMap<object, string>();

/** The package that a value stands in for. */
export function standsInFor(value: unknown): string | undefined {
  return typeof value === 'function' ? standIns.get(value) : undefined;
}

/** `known` gives what we know of a missing package's exports. */
export function createRunner(known: (name: string) => Record<string, unknown> | undefined): Runner {
  const virtualModules: Record<string, unknown> = { '@eslint/eslintrc': standIn('@eslint/eslintrc', { FlatCompat }) };
  const missing: string[] = [];
  const { createJiti } = loadNow('jiti') as typeof Jiti;

  async function run(file: string, text: string): Promise<unknown> {
    const { exit } = process;
    process.exit = () => {
      throw new Error('it ends the process');
    };
    try {
      const jiti = createJiti(file, { moduleCache: false, fsCache: false, virtualModules });
      const exported = await jiti.evalModule(text, { filename: file, async: true, forceTranspile: true });
      return await (isRecord(exported) && 'default' in exported ? exported.default : exported);
    } catch (error) {
      const name = /^Cannot find (?:module|package) '([@\w][^':]*)'/.exec(
        (error as Error | undefined)?.message ?? '',
      )?.[1];
      if (name === undefined || missing.includes(name)) throw error;
      missing.push(name);
      virtualModules[name] = standIn(name, known(name));
    } finally {
      process.exit = exit;
    }
    return run(file, text);
  }
  return { run, missing };
}

/** It has every property, and spreads to nothing. Called, it gives back the configs that it got, as most helpers do. */
function standIn(name: string, known: Record<string, unknown> = {}): unknown {
  const proxy: object = new Proxy(function nothing() {}, {
    get(_, key) {
      if (key === Symbol.iterator) return () => [].values();
      if (key === Symbol.toPrimitive) return () => name;
      if (key === 'then' || key === 'toJSON' || typeof key === 'symbol') return undefined;
      if (Object.hasOwn(known, key)) return known[key];
      return key === 'default' ? proxy : standIn(name);
    },
    apply(_, __, given: unknown[]) {
      const configs = given.flat(Infinity).filter(isRecord);
      return configs.length > 0 ? composer(configs) : proxy;
    },
    construct: () => proxy,
  });
  standIns.set(proxy, name);
  return proxy;
}

/** Presets such as `@antfu/eslint-config` give a list that takes further configs. */
function composer(configs: readonly unknown[]): unknown[] {
  return Object.assign(configs.flat(), { append: (...more: unknown[]) => composer([...configs, ...more]) });
}
