import { cli, importing, project, write } from '../helpers.js';

/** Nested boundaries, instances, a type import, a package, a cycle, and one violation each that is new and baselined. */
export function shop() {
  const config = {
    boundaries: {
      app: { dir: 'app' },
      feature: { dir: 'features/<feature>' },
      domain: { dir: 'domain', packages: { deny: ['pg'] }, reason: 'The domain stays pure.' },
      model: { dir: 'domain/model' },
    },
    layers: ['app', 'feature', 'domain', 'model'],
  };
  const cwd = project(
    {
      'package.json': { name: 'shop' },
      'app/main.ts': importing('../features/cart/view', '../features/cart/store', '../features/user/view'),
      'features/cart/view.ts': importing('./store', '../user/view'),
      'features/cart/store.ts': importing('../../domain/order'),
      'features/user/view.ts': "import type { Id } from '../../domain/model/id';",
      'domain/order.ts': importing('./model/id'),
      'domain/model/id.ts': '',
      'scripts/seed.ts': importing('../app/main'),
    },
    config,
  );
  cli(cwd, ['baseline']);
  return write(cwd, { 'domain/order.ts': importing('./model/id', '../app/main', 'pg') });
}

export const AWKWARD_NAMES = [
  'end',
  'graph',
  'a "b" \\N \\',
  '<img src=x onerror=window.hit=1>',
  '</script><!--',
  '`~~x~~` _y_ [z](u)',
  '1. #35; &amp; $$x$$ %% fa:fa-car',
  'a --> b | c; direction LR',
  'style x:#f00;',
  '- 日本 é 🙂',
  '日本',
  'www.example.invalid',
];

/** Each name is a boundary that imports the next, and holds a nested one. */
export function awkward() {
  const boundaries = AWKWARD_NAMES.flatMap((name, index) => [
    [name, { dir: `d${index}`, reason: `<b>${name}</b>` }],
    [`in ${name}`, { dir: `d${index}/inner` }],
  ]);
  const files = AWKWARD_NAMES.map((_, index) => [
    `d${index}/inner/<i>.ts`,
    importing(`../../d${(index + 1) % AWKWARD_NAMES.length}/inner/<i>`),
  ]);
  return project(
    { ...Object.fromEntries(files), 'd0/own\n.ts': importing('./inner/<i>') },
    { boundaries: Object.fromEntries(boundaries) },
  );
}
