// The files that frameworks load by their place. Globs start at the package's folder.

export interface Framework {
  /** Any one of these turns it on. */
  readonly packages: readonly string[];
  /** The stem of its config, which turns it on too. */
  readonly config?: string;
  readonly entries: readonly string[];
  /** The settings that move its source, which the globs are then tried from too. */
  readonly sourceKeys?: readonly string[];
}

const NEXT_FILES =
  'page,layout,route,loading,error,global-error,not-found,global-not-found,forbidden,unauthorized,template,default,sitemap,robots,manifest';

export const FRAMEWORKS: readonly Framework[] = [
  {
    packages: ['next'],
    config: 'next',
    entries: [
      `{,src/}app/**/{${NEXT_FILES}}.*`,
      '{,src/}app/**/{icon,apple-icon,opengraph-image,twitter-image}{,[0-9]}.*',
      '{,src/}pages/**',
      '{,src/}{middleware,proxy,instrumentation,instrumentation-client,mdx-components}.*',
    ],
  },
  {
    packages: ['nuxt'],
    config: 'nuxt',
    sourceKeys: ['srcDir'],
    entries: [
      '{,layers/*/}{,app/}{app,error,app.config,router.options}.*',
      '{,layers/*/}{,app/}{pages,layouts,middleware,plugins,modules}/**',
      '{,layers/*/}server/{api,routes,middleware,plugins,tasks}/**',
    ],
  },
  {
    packages: ['@sveltejs/kit'],
    sourceKeys: ['kit.files.src', 'kit.files.routes'],
    config: 'svelte',
    entries: [
      '**/+{page,layout,server,error}*',
      '{,src/}{hooks,hooks.server,hooks.client,service-worker,instrumentation.server}{.*,/index.*}',
      '{,src/}params/*',
    ],
  },
  {
    packages: ['astro'],
    config: 'astro',
    sourceKeys: ['srcDir'],
    entries: ['{,src/}pages/**', '{,src/}{middleware,actions}{.*,/index.*}', '{,src/}{content/config,*.config}.*'],
  },
  {
    packages: ['@react-router/dev', '@remix-run/dev'],
    config: '{react-router,remix}',
    sourceKeys: ['appDirectory'],
    entries: ['{,app/}{root,routes,entry.client,entry.server}.*'],
  },
  { packages: ['expo-router'], entries: ['{,src/}app/**'] },
  { packages: ['expo', 'react-native'], entries: ['{index,App}.*'] },
  { packages: ['@docusaurus/core'], config: 'docusaurus', entries: ['src/{pages,theme}/**', 'sidebars*'] },
  { packages: ['gatsby'], entries: ['gatsby-*', 'src/{pages,templates,api}/**', 'src/html.*'] },
  {
    packages: ['@tanstack/react-start', '@tanstack/solid-start', '@tanstack/router-plugin', '@solidjs/start'],
    entries: ['{src,app}/routes/**', '{src,app}/{router,client,server,start,app,entry-client,entry-server}.*'],
  },
  { packages: ['nitropack', 'nitro'], entries: ['{,server/}{api,routes,middleware,plugins,tasks,utils}/**'] },
  { packages: ['vite-plugin-pages', 'unplugin-vue-router'], entries: ['src/pages/**'] },
  { packages: ['vite-plugin-vue-layouts', 'vite-plugin-vue-layouts-next'], entries: ['src/layouts/**'] },
  { packages: ['react-scripts'], entries: ['src/index.*'] },
  { packages: ['@vue/cli-service'], entries: ['src/main.*'] },
  { packages: ['@builder.io/qwik-city', '@qwik.dev/router'], entries: ['src/routes/**', 'src/{root,entry}.*'] },
  {
    packages: ['umi', '@umijs/max'],
    entries: ['src/{pages,layouts,models,locales}/**', 'src/{app,access,global,loading}.*', 'config/config.*'],
  },
  { packages: ['electron-vite'], entries: ['src/{main,preload}/{index,main,preload}.*'] },
];

/** Where a package starts that names no entry. */
export const DEFAULTS: readonly string[] = [
  '{,src/}{index,main,mod}.{js,jsx,ts,tsx,mjs,cjs,mts,cts}',
  '{,src/}{server,cli}.{js,ts,mjs,cjs,mts,cts}',
];

/** Loaded by a tool, or served as they are. */
export const LOADED_BY_TOOLS: readonly string[] = [
  '{public,static}/**',
  '**/{migrations,migrations-*,seeds,seeders,.storybook,.vitepress,.vuepress}/**',
  '**/{seed,setupTests,setupProxy,test-setup}.*',
  // An Nx project has no package.json from which its tooling would be told.
  '{*.config,vitest.workspace}.*',
  '**/*.{setup,teardown}.*',
  '**/{sw,*-sw,service-worker}.{js,ts}',
  '**/i18n.config.*',
  // The dynamic routes of VitePress.
  '**/*].paths.*',
  '{,src/}i18n/request.*',
  '{netlify,supabase}/{functions,edge-functions}/**',
];
