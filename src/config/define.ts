import type { Config } from './types.js';

/** Gives a config its type, and returns it as it is. */
export function defineConfig(config: Config): Config {
  return config;
}
