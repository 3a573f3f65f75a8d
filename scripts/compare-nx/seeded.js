// An Nx workspace from a seed. Its last projects are added only after the migration.
const TAGS = ['scope:shop', 'scope:admin', 'scope:shared', 'type:ui', 'type:data', 'type:util', 'legacy'];
const TAG_PATTERNS = [...TAGS, ...TAGS, '*', 'scope:*', '*:u*', '/^type:(ui|data)$/', '/sh/', '/^legacy|admin$/'];
const INSTALLED = ['react', 'react-dom', 'lodash', '@ng/core', '@ng/common', 'stray'];
const IMPORTED = [...INSTALLED, 'lodash/fp', '@ng/common/http', 'node:fs', 'path'];
const PACKAGE_PATTERNS = ['react', 'react*', 'lodash', 'lodash/*', '@ng/*', '@ng/common', '*', '*/http'];
const ALLOW = [
  '@org/a',
  '@org/*',
  '../**',
  '^@org/(b|web)$',
  '../**/index.ts',
  'lodash',
  String.raw`^.*/c/src/.+\.ts$`,
];
const EARLY = ['libs/a', 'libs/b', 'libs/group/c', 'libs/a/inner', 'apps/web', 'apps/web-e2e'];
const LATE = ['libs/late', 'packages/new', 'apps/next'];

function createChooser(seed) {
  let state = Math.imul(seed, 2654435761) >>> 0;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const one = (list) => list[below(list.length)];
  const some = (list, most) => [...new Set(Array.from({ length: below(most + 1) }, () => one(list)))];
  return { below, one, some, maybe: (odds, value) => (below(odds) === 0 ? value : undefined) };
}

function constraintOf({ below, one, some, maybe }) {
  return {
    ...(below(4) === 0 ? { allSourceTags: [one(TAG_PATTERNS), one(TAGS)] } : { sourceTag: one(TAG_PATTERNS) }),
    onlyDependOnLibsWithTags: maybe(2, some(TAG_PATTERNS, 4)),
    notDependOnLibsWithTags: maybe(3, some(TAG_PATTERNS, 2)),
    allowedExternalImports: maybe(4, some(PACKAGE_PATTERNS, 3)),
    bannedExternalImports: maybe(3, some(PACKAGE_PATTERNS, 2)),
  };
}

const aliasOf = (folder) => `@org/${folder.split('/').at(-1)}`;

function projectFiles(folders, { some, maybe }, earlier) {
  const entries = folders.flatMap((folder, index) => {
    const project = {
      name: folder.split('/').at(-1),
      sourceRoot: `${folder}/src`,
      projectType: folder.startsWith('apps/') ? 'application' : 'library',
      tags: some(TAGS, 3),
    };
    const imported = [...some([...earlier, ...folders.slice(0, index)], 1), maybe(8, folders.at(-1))];
    const lines = imported.filter((other) => other && other !== folder).map((other) => `import '${aliasOf(other)}';\n`);
    const extended = `${'../'.repeat(folder.split('/').length)}.eslintrc.json`;
    return [
      [`${folder}/project.json`, project],
      [`${folder}/.eslintrc.json`, { extends: [extended], ignorePatterns: ['!**/*'] }],
      [`${folder}/src/index.ts`, `${lines.join('')}export {};\n`],
    ];
  });
  const paths = [...earlier, ...folders].map((folder) => [aliasOf(folder), [`${folder}/src/index.ts`]]);
  const tsconfig = { compilerOptions: { baseUrl: '.', paths: Object.fromEntries(paths) } };
  return { ...Object.fromEntries(entries), 'tsconfig.base.json': tsconfig };
}

function packageFiles() {
  const dependencies = Object.fromEntries(INSTALLED.filter((name) => name !== 'stray').map((name) => [name, '1.0.0']));
  const locked = Object.fromEntries(INSTALLED.map((name) => [`node_modules/${name}`, { version: '1.0.0' }]));
  return {
    'package.json': { name: 'top', dependencies },
    'package-lock.json': {
      name: 'top',
      lockfileVersion: 3,
      packages: { '': { name: 'top', dependencies }, ...locked },
    },
    ...Object.fromEntries(INSTALLED.map((name) => [`node_modules/${name}/package.json`, { name, version: '1.0.0' }])),
  };
}

export function seededWorkspace(seed) {
  const chooser = createChooser(seed);
  const options = {
    depConstraints: Array.from({ length: chooser.below(6) }, () => constraintOf(chooser)),
    allow: chooser.maybe(2, chooser.some(ALLOW, 2)) ?? [],
    allowCircularSelfDependency: chooser.below(4) === 0,
    banTransitiveDependencies: chooser.below(3) === 0,
  };
  const overrides = [{ files: ['*.ts'], rules: { '@nx/enforce-module-boundaries': ['error', options] } }];
  const files = {
    ...packageFiles(),
    ...projectFiles(EARLY, chooser, []),
    '.gitignore': 'node_modules\n.nx\n',
    'nx.json': { pluginsConfig: { '@nx/js': { analyzeSourceFiles: true } } },
    '.eslintrc.json': { root: true, ignorePatterns: ['**/*'], plugins: ['@nx'], overrides },
  };
  return { options, packages: IMPORTED, files, later: projectFiles(LATE, chooser, EARLY) };
}
