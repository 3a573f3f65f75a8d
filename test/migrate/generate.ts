// Seeded configs for eslint-plugin-boundaries, in the syntax of each version.
export const PATHS = [
  'src/main.ts',
  'src/app/index.ts',
  'src/app/admin/page.ts',
  'src/app/admin/page.test.ts',
  'src/components/button/index.ts',
  'src/components/button/button.ts',
  'src/components/button/style.css',
  'src/components/card/index.ts',
  'src/helpers/cart.ts',
  'src/helpers/date.format.ts',
  'src/modules/cart/index.ts',
  'src/modules/cart/cart.service.ts',
  'src/modules/cart/components/row/index.ts',
  'src/modules/cart/components/row/components/cell/index.ts',
  'src/modules/cart/components/sum/sum.ts',
  'src/modules/cart/helpers/tax.ts',
  'src/modules/user/index.ts',
  'src/modules/user/user.test.ts',
  'src/modules/user/ui/components/card/index.ts',
  'src/shared/index.ts',
  'src/shared/lib/deep.ts',
  'tools/shared/run.ts',
];

export const PACKAGE_LINES = [
  "import { useState } from 'react';",
  "import { memo } from 'react';",
  "import type { FC } from 'react';",
  "import 'react-dom/client';",
  "import 'lodash';",
  "import 'lodash/fp';",
  "import '@acme/ui';",
  "import '@acme/ui/button/base';",
  "import 'fs';",
  "import 'node:fs';",
  "import 'node:path';",
].join('\n');

const DESCRIPTORS = [
  { type: 'app', pattern: 'src/app' },
  { type: 'app', pattern: 'app/**' },
  { type: 'app', pattern: 'src/app/**/*', mode: 'full' },
  { type: 'app', pattern: ['src/main.ts', 'src/app/index.ts'], mode: 'file' },
  { type: 'admin', pattern: 'src/app/admin' },
  { type: 'admin', pattern: 'admin' },
  { type: 'component', pattern: 'components/*', capture: ['name'] },
  { type: 'component', pattern: 'src/components/*', capture: ['name'] },
  { type: 'part', pattern: 'components/*', capture: ['name'], basePattern: 'src/modules/*', baseCapture: ['module'] },
  { type: 'part', pattern: 'modules/*/components/(row|sum)', capture: ['module', 'name'] },
  { type: 'helper', pattern: 'helpers/*.ts', mode: 'file', capture: ['name'] },
  { type: 'helper', pattern: 'helpers/*.*', mode: 'file', capture: ['name', 'ending'] },
  { type: 'helper', pattern: 'helpers' },
  { type: 'module', pattern: 'modules/*', capture: ['module'] },
  { type: 'module', pattern: 'src/modules/*', capture: ['module'] },
  { type: 'module', pattern: 'src/modules/*/**/*', mode: 'full', capture: ['module'] },
  { type: 'module', pattern: 'src/modules/!(user)/**', capture: ['module'] },
  { type: 'service', pattern: '*.service.ts', mode: 'file', capture: ['module'] },
  { type: 'test', pattern: '**/*.test.ts', mode: 'file' },
  { type: 'shared', pattern: 'shared' },
  { type: 'shared', pattern: 'src/{shared,helpers}/**' },
  { type: 'layer', pattern: 'src/*', capture: ['name'] },
];

const SCOPES = [
  { files: ['src/**/*.ts'] },
  { files: ['src/modules/**'] },
  { files: ['**/*.test.ts'] },
  { files: ['**/*.ts'], ignores: ['**/index.ts'] },
  { ignores: ['src/app/**'] },
];

export function boundariesConfig({ one, some, chance, times }, version) {
  const elements = some(DESCRIPTORS, 4, 8).map((descriptor) =>
    version >= 5 && chance(0.2) ? { ...descriptor, category: one(['ui', 'core']) } : descriptor,
  );
  if (version === 7 && chance(0.3))
    elements.unshift({ type: 'module', pattern: 'src/modules/*', partialMatch: false, capture: ['module'] });
  const types = [...new Set(elements.map(({ type }) => type))];
  const isModern = version >= 6 && chance(0.7);
  const withFiles = version === 7 && isModern && chance(0.6);
  const oneOrSome = (make) => (chance(0.4) ? make() : times(1, 3, make));
  const typePattern = () => one([...types, ...types, ...types, '*', `!${one(types)}`, `(${one(types)}|${one(types)})`]);
  const template = (name) =>
    isModern
      ? `{{ from.${version === 7 ? 'element.' : ''}captured.${name} }}`
      : one([`\${from.${name}}`, `\${${name}}`]);
  const captured = (side) => {
    const name = one(['name', 'module']);
    const templates =
      side === 'to' ? [template(name), template(name), `!${template(name)}`, template(one(['name', 'module']))] : [];
    return {
      [name]: one(['cart', 'c*', '!cart', '(row|button)', '!(cart|row)', ['card', 'user', 'date'], ...templates]),
    };
  };

  function element(side) {
    const inner = version === 7 ? 'fileInternalPath' : 'internalPath';
    return one([
      () => ({ type: typePattern() }),
      () => ({ type: some(types, 1, 3) }),
      () => ({ type: typePattern(), captured: captured(side) }),
      () => ({ type: typePattern(), [inner]: one(['index.ts', '!index.ts', '*.ts', '**/*.css']) }),
      () => ({ category: one(['ui', 'core']) }),
      () => ({ [version === 7 ? 'path' : 'elementPath']: one(['src/modules/*', '**/card', 'src/app']) }),
      () => ({ type: '*', parent: one([null, { type: one(types) }]) }),
    ])();
  }

  function selector(side) {
    if (withFiles && chance(0.35)) {
      const subject = side === 'to' ? '{{ from.file.captured.subject }}' : 'page';
      return {
        file: one([
          { categories: 'test' },
          { categories: ['style', 'service'] },
          { categories: { noneOf: ['test'] } },
          { path: 'src/app/**' },
          { captured: { subject } },
        ]),
      };
    }
    if (isModern) return version === 7 ? { element: element(side) } : element(side);

    return chance(0.7) ? typePattern() : [typePattern(), captured(side)];
  }

  const selectors = (side) => times(1, 3, () => selector(side));
  const effects = (make) =>
    Object.fromEntries(one([['allow'], ['allow'], ['disallow'], ['allow', 'disallow']]).map((key) => [key, make()]));
  const extras = () => ({
    ...(chance(0.25) && { message: one(['No.', 'Not here.']) }),
    ...(!isModern && chance(0.25) && { importKind: one(['type', 'value']) }),
  });
  const dependency = () =>
    one([
      { kind: one(['type', 'value']) },
      {
        relationship: {
          [one(['to', 'from'])]: some(
            ['child', 'descendant', 'parent', 'ancestor', 'sibling', 'uncle', 'nephew', 'internal'],
            1,
            3,
          ),
        },
      },
    ]);
  const packageName = () =>
    one(['react', 'react*', 'lodash', '@acme/*', '@acme/ui', 'fs', 'node:*', 'node:fs', '*', '!react']);
  const modernTarget = () => {
    if (chance(0.85)) return { to: selector('to'), ...(chance(0.3) && { dependency: dependency() }) };
    const origin = one(['external', 'core', ['external', 'core']]);
    return version === 7
      ? { to: { module: { origin, source: packageName() } } }
      : { to: { origin }, dependency: { module: packageName() } };
  };
  const policy = (make, more) => ({
    default: one(['allow', 'disallow']),
    ...more,
    [version === 7 && isModern ? 'policies' : 'rules']: times(1, 6, () => ({ ...make(), ...extras() })),
  });

  const makers = {
    [version >= 6 ? 'dependencies' : 'element-types']: () =>
      isModern
        ? policy(() => ({ from: oneOrSome(() => selector('from')), ...effects(() => oneOrSome(modernTarget)) }), {
            checkAllOrigins: chance(0.3),
            checkInternals: chance(0.2),
            checkUnknownLocals: chance(0.2),
          })
        : policy(() => ({ from: selectors('from'), ...effects(() => selectors('to')) })),
    'entry-point': () =>
      policy(() => ({
        target: some(types, 1, 3),
        ...effects(() =>
          oneOrSome(() => one(['index.ts', 'index.(ts|js)', '*', '**', '*.css', '${target.name}.ts', '!index.ts'])),
        ),
      })),
    external: () => {
      const detailed = () =>
        one([
          ['react', { specifiers: ['use*'] }],
          ['lodash', { path: '/fp' }],
          ['@acme/*', { path: ['/button/*'] }],
        ]);
      return policy(() => ({
        from: some(types, 1, 3),
        ...effects(() =>
          times(1, 3, () => (chance(0.25) ? detailed() : packageName())).toSorted(
            (a, b) => Array.isArray(b) - Array.isArray(a),
          ),
        ),
      }));
    },
    'no-private': () => ({ allowUncles: chance(0.5) }),
    'no-unknown': () => undefined,
    'no-unknown-files': () => undefined,
    ...(!withFiles && { 'no-ignored': () => undefined }),
  };
  const [first, ...others] = Object.keys(makers);
  const names = [...(chance(0.7) ? [first] : []), ...some(others, 1, 2)];
  const level = () => one(['error', 'error', 'warn']);
  const rules = (chosen, make) => Object.fromEntries(chosen.map((name) => [`boundaries/${name}`, make(name)]));
  const inFull = (name) => [level(), makers[name]()].filter(Boolean);
  const settings = {
    'boundaries/elements': elements,
    ...(chance(0.25) && { 'boundaries/ignore': some(['**/*.test.ts', 'src/shared/lib/**', 'src/main.ts'], 1, 2) }),
    ...(chance(0.25) && { 'boundaries/include': ['src/**/*'] }),
    ...(withFiles && {
      'boundaries/files': [
        { category: 'test', pattern: '**/*.test.ts', capture: ['folder', 'subject'], stopMatching: chance(0.5) },
        { category: 'style', pattern: '**/*.css' },
        { category: 'service', pattern: ['**/*.service.ts', '**/page*.ts'] },
      ],
    }),
  };
  return [
    { settings },
    { ...(chance(0.3) && one(SCOPES.slice(0, 2))), rules: rules(names, inFull) },
    ...times(0, 2, () => ({
      ...one(SCOPES),
      rules: rules(some(names, 1, 2), (name) => one([() => 'off', () => 'warn', () => inFull(name)])()),
    })),
  ];
}
