import { expect, test } from 'vitest';
import { check, openProject } from '../../src/index.js';
import { checkProject, cli, commitAll, git, importing, messages, places, project, write } from '../helpers.js';

const on = (options = {}, more = {}) => ({ checks: { 'unreachable-file': ['error', options] }, ...more });
const filesOf = ({ findings }) => findings.filter((item) => item.check === 'unreachable-file').map(({ file }) => file);
const dead = async (files, config = on()) => filesOf(await checkProject(files, config));
const empty = (names) => Object.fromEntries(names.split(' ').map((name) => [name, '']));
const using = (...names) => ({
  'package.json': { dependencies: Object.fromEntries(names.map((name) => [name, '1'])) },
});
const APP = { 'package.json': { main: 'start.ts' }, 'start.ts': importing('./used'), 'used.ts': '' };

/** In each world, the files named `dead` are the ones to report. */
const WORLDS = {
  'package.json, unbuilt': {
    'package.json': {
      exports: { '.': './dist/api.js', './icons/*': './dist/icons/*.js', './raw/*': './raw/*.js' },
      bin: { tool: 'dist/tool.js' },
      browser: { './src/fs.ts': './src/fs-web.ts' },
      imports: { '#log': { node: './src/log-node.ts', default: './src/log.ts' }, '#*': './src/*' },
      scripts: { job: 'cd src && tsx watch job', lint: 'eslint src/dead.ts' },
    },
    ...empty(
      'src/api.ts src/icons/a/b.tsx raw/c.js src/tool.ts src/fs-web.ts src/log-node.ts src/log.ts src/job.ts src/dead.ts',
    ),
  },
  Deno: { 'deno.json': { exports: './a.ts', tasks: { go: 'deno run -A b.ts' } }, ...empty('a.ts b.ts dead.ts') },
  HTML: {
    'index.html': `<script src="/src/a.ts?v=1"></script><script type="module">import './b.js'</script><!-- <script src="dead.js"> -->`,
    ...empty('src/a.ts b.js dead.js'),
  },
  bundlers: {
    'webpack.config.js': "module.exports = { entry: { a: require('path').join(__dirname, 'web', 'a') } };",
    'vitest.config.ts': "export default { test: { setupFiles: ['./web/prepare.ts'] } };",
    ...empty('web/a.js web/prepare.ts web/dead.js'),
  },
  'a bundler config that a script names': {
    'package.json': { scripts: { build: 'webpack --config dev/prod.js' } },
    'dev/prod.js': "module.exports = { entry: './client/go.js' };",
    ...empty('client/go.js client/dead.js'),
  },
  'pages and plugins of Vite': {
    'vite.config.js':
      "import laravel from 'laravel-vite-plugin'; export default { plugins: [laravel(['web/b.js'])], build: { rollupOptions: { input: ['web/a.html'] } } };",
    'web/a.html': '<script src="./a.js"></script>',
    ...empty('web/a.js web/b.js web/dead.js'),
  },
  'scripts without an extension': {
    'package.json': { bin: 'bin/tool', scripts: { start: 'node ./bin/www' }, publishConfig: { main: 'api.js' } },
    'bin/tool': "#!/usr/bin/env node\nrequire('../cli');",
    'bin/www': "#!/usr/bin/env node\nrequire('../app');",
    ...empty('api.js app.js cli.js dead.js'),
  },
  Markdown: {
    ...using('astro'),
    'src/pages/a.md': '---\nlayout: ../Frame.astro\n---',
    'notes/b.md': "<script>import '../src/chart.js'</script>",
    ...empty('src/pages/index.astro src/Frame.astro src/chart.js src/dead.astro'),
  },
  deployments: {
    ...APP,
    'prod.Dockerfile': 'CMD ["node", "a.js"]',
    'compose.yaml': 'command: node b.js',
    'serverless.yml': 'handler: jobs/c.run',
    '.husky/pre-commit': 'node d.js',
    ...empty('a.js b.js jobs/c.ts d.js .pnpmfile.cjs jobs/dead.ts'),
  },
  'Create React App': {
    'package.json': { main: 'shell.js', dependencies: { 'react-scripts': '5' } },
    ...empty('shell.js src/index.js src/dead.js'),
  },
  Vercel: { 'vercel.json': {}, ...empty('api/a.ts dead.ts') },
  Fresh: { 'deno.json': { imports: { fresh: 'jsr:@fresh/core' } }, ...empty('routes/a.tsx islands/b.tsx dead.ts') },
  Umi: { ...using('umi'), ...empty('src/app.tsx src/pages/a.tsx mock/a.ts src/dead.ts') },
  'Next.js': {
    ...using('next'),
    ...empty('app/(a)/[id]/page.tsx app/icon.tsx app/dead.tsx pages/a.tsx middleware.ts'),
  },
  Nuxt: {
    ...using('nuxt'),
    ...empty('app/app.vue app/components/A.vue server/api/a.ts server/utils/b.ts lib/dead.ts'),
  },
  SvelteKit: {
    ...using('@sveltejs/kit'),
    ...empty('src/routes/+page@.svelte src/hooks.server.ts src/routes/dead.svelte'),
  },
  Astro: { ...using('astro'), ...empty('src/pages/a.astro src/content.config.ts src/dead.astro') },
  'React Router': {
    ...using('@react-router/dev'),
    'app/routes.ts': "export default [index('routes/home.tsx')];",
    ...empty('app/root.tsx app/routes/home.tsx app/routes/dead.tsx'),
  },
  Remix: {
    ...using('@remix-run/dev'),
    ...empty('app/root.tsx app/routes/a.tsx app/routes/b/route.tsx app/routes/b/dead.tsx'),
  },
  Expo: { ...using('expo', 'expo-router'), ...empty('app/_layout.tsx index.ios.js parts/dead.tsx') },
  Angular: {
    'angular.json': {
      projects: {
        a: { architect: { build: { options: { browser: 'a/go.ts', fileReplacements: [{ with: 'a/prod.ts' }] } } } },
      },
    },
    ...empty('a/go.ts a/prod.ts a/dead.ts'),
  },
  Nx: {
    'nx.json': {},
    'apps/a/project.json': { targets: { build: { options: { main: '{projectRoot}/go.ts' } } } },
    ...empty('apps/a/go.ts apps/a/vite.config.mts apps/a/src/auth.setup.ts apps/a/dead.ts'),
  },
  'auto-imports': {
    ...using('unplugin-auto-import', 'unplugin-vue-components'),
    'vite.config.ts':
      "import auto from 'unplugin-auto-import/vite'; export default { plugins: [auto({ dirs: ['./src/use'] })] };",
    ...empty('src/main.ts src/use/a.ts src/components/A.vue src/dead.ts'),
  },
  'tests, tooling and documents': {
    ...APP,
    'guide.mdx': "import Chart from './chart'\n\n# Guide",
    ...empty(
      'used.js app-sw.ts turbo/generators/config.ts chart.tsx a.test.ts a.stories.tsx env.d.ts eslint.config.js db/migrations/1.ts dead.ts',
    ),
  },
};

test.each(Object.entries(WORLDS))('the entries of %s', async (_, files) => {
  expect(await dead(files)).toEqual(
    Object.keys(files)
      .filter((file) => file.includes('dead.'))
      .toSorted(),
  );
});

test('what an ignored or unparsed file may import is not reported', async () => {
  const files = { ...APP, 'old/a.ts': importing('../kept'), ...empty('kept.ts gone.ts') };
  expect(await dead(files, on({}, { ignore: ['old'] }))).toEqual(['gone.ts']);
  const broken = { ...APP, 'used.ts': 'const = ;', 'gone.ts': '' };
  expect(places(await checkProject(broken, on()))).toEqual(['unparsed used.ts:1']);
  expect(await dead(broken, { checks: { ...on().checks, unparsed: 'off' } })).toEqual(['used.ts']);
});

test('isolated reports only files with no import in or out', async () => {
  const files = { 'a.ts': importing('./b'), ...empty('b.ts c.ts') };
  expect(await dead(files, on({ isolated: true }))).toEqual(['c.ts']);
});

test('no entry at all is a config error, and a glob that matches nothing is said', async () => {
  const { status, stderr } = cli(project(empty('a.ts b.ts a.test.ts'), on()));
  expect(status).toBe(2);
  expect(stderr).toMatch(/arch-check\.config\.json:3 +checks\.unreachable-file: no entry was found/);
  expect(messages(await checkProject(APP, on({ entries: ['jobs/*'] })))).toEqual([
    'the entry "jobs/*" matches no file',
  ]);
});

test('a package with no entry gets one finding, unless it is imported', async () => {
  const files = {
    'package.json': { workspaces: ['p/*'] },
    'p/app/package.json': { name: 'app' },
    'p/app/index.ts': importing('../deep/a'),
    'p/deep/package.json': { name: 'deep' },
    'p/lost/package.json': { name: 'lost' },
    ...empty('p/deep/a.ts p/deep/b.ts p/lost/a.ts p/lost/b.ts x.ts y.ts'),
  };
  expect(await dead(files)).toEqual(['p/deep/b.ts', 'p/lost/package.json', 'x.ts', 'y.ts']);
});

test('a subconfig reports only in its folder, and imports from outside count', async () => {
  const files = { ...APP, 'used.ts': importing('./sub/a'), 'sub/arch-check.config.json': on({ entries: 'job.ts' }) };
  const world = { ...files, ...empty('gone.ts sub/a.ts sub/job.ts sub/gone.ts') };
  expect(await dead(world, { subconfigs: ['sub'] })).toEqual(['sub/gone.ts']);
});

test('the baseline holds the finding across a move', async () => {
  const root = project({ ...APP, 'old/gone.ts': 'export const gone = 1;\n' }, on());
  expect(cli(root, ['baseline']).status).toBe(0);
  write(root, { old: null, 'new/gone.ts': 'export const gone = 1;\n', 'more.ts': '' });
  expect(places(await check({ cwd: root }))).toEqual(['unreachable-file more.ts:1']);
});

test('deleting the last import of a file reports that file, and no older one', async () => {
  const root = commitAll(project({ ...APP, 'gone.ts': '' }, on()));
  git(write(root, { 'start.ts': '' }), 'add', '-A');
  expect(filesOf(await check({ cwd: root, staged: true }))).toEqual(['used.ts']);
});

test('the live project follows imports, manifests and pages', async () => {
  const live = openProject({ cwd: project({ ...APP, 'index.html': '' }, on()) });
  const after = async (file, text) => (live.setText(file, text), filesOf(await live.check()));
  expect(filesOf(await live.check())).toEqual([]);
  expect(await after('start.ts', '')).toEqual(['used.ts']);
  expect(await after('index.html', '<script src="used.ts"></script>')).toEqual([]);
  expect(await after('new.ts', '')).toEqual(['new.ts']);
  expect(await after('package.json', '{ "main": "new.ts" }')).toEqual(['start.ts']);
});
