// What frameworks and plugins make out of nothing. Names with a scheme, such as `virtual:pwa`, need no entry.
import { declares } from './configs.js';
import type { Home, Tool } from './tool.js';

interface Plugin {
  /** Any one of these in a `package.json` turns it on. */
  readonly packages: readonly string[];
  readonly modules?: RegExp;
  readonly files?: RegExp;
}

const PLUGINS: readonly Plugin[] = [
  {
    packages: ['@sveltejs/kit'],
    modules: /^\$(?:app\/|env\/|service-worker$)/,
    files: /(?:^|\/)\$types(?:\.js|\.d\.ts)?$/,
  },
  { packages: ['@react-router/dev'], files: /(?:^|\/)\+types(?:\/|$)/ },
  {
    packages: [
      '@tanstack/react-router',
      '@tanstack/solid-router',
      '@tanstack/vue-router',
      '@tanstack/router-plugin',
      '@tanstack/react-start',
    ],
    files: /(?:^|\/)routeTree\.gen(?:\.[jt]s)?$/,
  },
  { packages: ['next'], modules: /^styled-jsx(?:\/|$)/, files: /(?:^|\/)\.next\/(?:dev\/)?types\// },
  { packages: ['unplugin-icons'], modules: /^~icons\// },
  { packages: ['unplugin-fonts'], modules: /^unfonts\.css$/ },
  { packages: ['@types/bun', 'bun-types'], modules: /^bun$/ },
  { packages: ['vite-plugin-pages'], modules: /^~(?:react-|solid-)?pages$/ },
  { packages: ['unocss', '@unocss/vite', '@unocss/webpack', '@unocss/nuxt'], modules: /^uno(?::[\w-]+)?\.css$/ },
  { packages: ['vite-plugin-windicss', 'windicss-webpack-plugin'], modules: /^windi(?:-\w+)?\.css$/ },
  { packages: ['nitropack', 'nitro'], modules: /^#(?:imports$|nitro(?:\/|$)|internal\/nitro)/ },
  { packages: ['wxt'], modules: /^#imports$/ },
  {
    packages: ['@builder.io/qwik', '@qwik.dev/core'],
    modules: /^@qwik-(?:city-plan|city-sw-register|router-config|client-manifest)$/,
  },
  { packages: ['vitepress'], modules: /^@(?:siteData$|localSearchIndex$|theme\/index$)/ },
  { packages: ['gatsby'], modules: /^\$virtual\// },
  { packages: ['react-native-dotenv'], modules: /^@env$/ },
  { packages: ['@quasar/app-vite', '@quasar/app-webpack'], modules: /^#q-app(?:\/|$)/ },
  { packages: ['umi', '@umijs/max'], modules: /^@@\// },
];

export function pluginTools(home: Home): Tool[] {
  return PLUGINS.filter(({ packages }) => packages.some((name) => declares(home, name))).map(({ modules, files }) => ({
    provides: modules && ((specifier) => modules.test(specifier)),
    generates: files,
  }));
}
