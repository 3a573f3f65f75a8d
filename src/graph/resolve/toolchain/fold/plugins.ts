// Stand-ins for the packages through which a config sets aliases and entries.
import { type Callable, type Fields, type Value, called, entriesOf, fieldAt, fields } from './values.js';

export function knownPlugin(name: string): Value {
  if (name === '@rollup/plugin-alias') return ([options]) => vitePlugin(fieldAt(options, 'entries'));
  if (name === 'laravel-vite-plugin')
    return ([options]) => vitePlugin(fields({ '@': '/resources/js' }), fieldAt(options, 'input') ?? options);
  return name === 'customize-cra' ? fields({ override, addWebpackAlias }) : undefined;
}

function vitePlugin(alias: Value, input?: Value): Fields {
  const build = fields({ rollupOptions: fields({ input }) });
  return fields({ config: fields({ resolve: fields({ alias }), build }) });
}

function override(steps: readonly Value[]): Callable {
  return ([config]) => {
    for (const step of steps) called(step, config);
    return config;
  };
}

function addWebpackAlias([added]: readonly Value[]): Callable {
  return ([config]) => {
    const alias = fieldAt(config, 'resolve', 'alias');
    if (alias instanceof Map) for (const [key, target] of entriesOf(added)) alias.set(key, target);
    return config;
  };
}
