import { expect, test } from 'vitest';
import { folderOf, relativeSpecifier } from '../../src/base/paths.js';
import { cli, cliJson, importing, project, read, write } from '../helpers.js';
import { WRITTEN, copyOf, init as initWith } from './helpers.js';

const folders = (...names) => Object.fromEntries(names.map((name) => [`src/${name}/f.ts`, '']));

const init = (root, preset) => initWith(root, '--preset', preset);

/** Each line is `importer > target`, from `src` and without extensions. */
const ends = (line) => line.split(' > ').map((end) => (end.startsWith('../') ? end.slice(3) : `src/${end}`) + '.ts');

function world(lines, written) {
  const files = Object.fromEntries(lines.flatMap(ends).map((file) => [file, '']));
  for (const [from, to] of written.map(ends)) files[from] += importing(relativeSpecifier(folderOf(from), to));
  return files;
}

/** The right imports that are refused, and the wrong ones that pass. `init` sees only the right ones. */
function misjudged(preset, { right, wrong }) {
  const all = [...right, ...wrong];
  const root = project(world(all, right));
  init(root, preset);
  const { findings } = cliJson(write(root, world(all, all)), '--no-baseline');
  const refused = findings
    .filter(({ check }) => !check.endsWith('cycle'))
    .map(({ file, target }) => `${file} ${target}`);
  return all.filter((line) => refused.includes(ends(line).join(' ')) !== wrong.includes(line));
}

const SLICES = folders('app', 'pages/a', 'features/b', 'entities/c', 'shared/ui');
test.each([
  ['clean', () => copyOf('clean-architecture'), ['main', ['web', 'infra'], 'application', 'domain']],
  [
    'hexagonal',
    () => project(folders('adapters/http', 'adapters/db', 'core/ports', 'core/domain')),
    ['adapter', 'ports', 'domain'],
  ],
  ['feature-sliced', () => project(SLICES), ['app', 'page', 'feature', 'entity', 'shared']],
  ['fsd', () => project(SLICES), ['app', 'page', 'feature', 'entity', 'shared']],
  [
    'features',
    () => {
      const lines = ['main > features/cart/f', 'features/cart/f > services/api', 'services/api > utils/f'];
      return project(world(lines, lines));
    },
    ['main', 'feature', 'services', 'utils'],
  ],
  ['nestjs', () => copyOf('nestjs'), ['main', 'feature', 'shared']],
])('the %s preset fits the folders that exist, and comments on each boundary', (preset, make, layers) => {
  const root = make();
  const config = init(root, preset);
  expect(config.layers).toEqual(layers);
  for (const name of Object.keys(config.boundaries))
    expect(read(root, WRITTEN)).toMatch(new RegExp(`//.*\\n {4}"${name}": \\{`));
});

test.each(['clean', 'hexagonal', 'fsd', 'features', 'nestjs'])('%s is refused where it fits nothing', (preset) => {
  expect(cli(project(folders('x', 'shared')), ['init', '--preset', preset])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('found none of its folders'),
  });
});

test('feature-sliced: slices are used by their index, and entities by the @x file for the importer', () => {
  expect(
    misjudged('feature-sliced', {
      right: [
        'entities/song/model/song > entities/artist/@x/song',
        'entities/album/index > entities/artist/@x/album/index',
        'entities/artist/@x/song > entities/artist/model/artist',
        'pages/home/index > entities/artist/index',
        'pages/home/index > features/player/pause/index',
        'features/player/skip/index > entities/song/index',
        'entities/song/index > shared/ui/button',
      ],
      wrong: [
        'entities/album/index > entities/artist/@x/song',
        'entities/song/index > entities/artist/index',
        'pages/home/index > entities/artist/model/artist',
        'pages/home/index > entities/artist/@x/song',
        'pages/home/index > features/player/pause/ui/index',
        'features/player/skip/index > features/player/pause/index',
        'shared/ui/button > entities/album/index',
      ],
    }),
  ).toEqual([]);
});

test('feature-sliced requires no index of a layer that has none', () => {
  expect(
    misjudged('fsd', { right: ['app/f > pages/a/ui/page'], wrong: ['pages/b/ui/page > pages/a/ui/page'] }),
  ).toEqual([]);
});

test.each([
  ['hexagonal', 'modules/'],
  ['hexagonal', ''],
  ['clean', 'modules/'],
])('%s keeps the modules in src/%s apart, over shared libraries', (preset, holder) => {
  const [loans, books] = [`${holder}loans`, `${holder}books`];
  expect(
    misjudged(preset, {
      right: [
        `main > ${loans}/loans.module`,
        `${loans}/loans.module > ${books}/books.module`,
        `${loans}/loans.module > ${loans}/infrastructure/sql`,
        `${loans}/infrastructure/sql > libs/db/pool`,
        `${loans}/infrastructure/sql > config/env`,
        `${loans}/application/lend > ${loans}/domain/loan`,
        `${loans}/application/lend > ${loans}/infrastructure/store.port`,
        `${loans}/application/lend > ${books}/domain/events/returned`,
        `${loans}/domain/loan > libs/ddd/entity`,
        'libs/ddd/entity > libs/application/context',
      ],
      wrong: [
        `${loans}/domain/loan > ${books}/domain/book`,
        `${loans}/application/lend > ${books}/domain/book`,
        `${loans}/loans.module > ${books}/infrastructure/sql`,
        `${loans}/domain/loan > ${loans}/infrastructure/sql`,
        `${loans}/application/lend > ${loans}/infrastructure/sql`,
        `${loans}/domain/loan > libs/db/pool`,
        `${loans}/domain/loan > config/env`,
        `libs/ddd/entity > ${books}/domain/book`,
      ],
    }),
  ).toEqual([]);
});

test('hexagonal finds the layers in the modules of bounded contexts', () => {
  const [orders, parcels] = ['Contexts/Sales/Orders', 'Contexts/Shipping/Parcels'];
  expect(
    misjudged('hexagonal', {
      right: [
        `apps/server > ${orders}/infrastructure/sql`,
        `${orders}/application/place > Contexts/Sales/Prices/domain/price`,
        `${orders}/domain/order > Contexts/Shared/domain/id`,
      ],
      wrong: [
        `${orders}/domain/order > ${parcels}/domain/parcel`,
        `${orders}/domain/order > ${orders}/infrastructure/sql`,
        `${orders}/domain/order > Contexts/Shared/infrastructure/bus`,
      ],
    }),
  ).toEqual([]);
});

test.each([[[]], [['../config/env > ../lib/domain/user']]])(
  'a lib folder around the layers is not shared code: %j',
  (more) => {
    expect(
      misjudged('clean', {
        right: ['../lib/interfaces/http > ../lib/application/join', ...more],
        wrong: ['../lib/domain/user > ../lib/application/join'],
      }),
    ).toEqual([]);
  },
);

test('clean lets infrastructure import the routes only where it holds the web server', () => {
  expect(
    misjudged('clean', {
      right: ['infra/webserver/start > interfaces/routes'],
      wrong: ['interfaces/routes > infra/db'],
    }),
  ).toEqual([]);
  expect(misjudged('clean', { right: ['infra/db > domain/user'], wrong: ['infra/db > interfaces/routes'] })).toEqual(
    [],
  );
});

test('hexagonal keeps adapters apart', () => {
  expect(
    misjudged('hexagonal', {
      right: ['adapters/http/f > ports/f', 'ports/f > domain/f', 'domain/f > lib/f'],
      wrong: ['adapters/http/f > adapters/db/f', 'domain/f > ports/f'],
    }),
  ).toEqual([]);
});

test('clean places the code beside src, and keeps a database folder above the use cases', () => {
  expect(
    misjudged('clean', {
      right: [
        '../app/page > ../di/container',
        '../di/container > infrastructure/store',
        'infrastructure/store > ../orm/schema',
        'infrastructure/store > ../settings',
        'application/save > entities/note',
      ],
      wrong: [
        'entities/note > ../orm/schema',
        'application/save > ../orm/schema',
        'application/save > ../di/container',
      ],
    }),
  ).toEqual([]);
});

test('nestjs: features share enums and data shapes, and seeds stand above them', () => {
  expect(
    misjudged('nestjs', {
      right: [
        'cats/cats.service > owners/plan.enum',
        'cats/cats.service > owners/domain/owner',
        'cats/cats.module > owners/owners.module',
        'cats/cats.service > database/source',
        'database/seeds/run > owners/owner.entity',
        'config/all > cats/cats-config.type',
      ],
      wrong: [
        'cats/cats.service > owners/owners.controller',
        'cats/cats.service > owners/domain/owner.repository',
        'cats/cats.service > owners/helper',
        'cats/cats.controller > cats/cats.repository',
        'cats/cats.service > database/seeds/run',
        'config/all > cats/cats.service',
      ],
    }),
  ).toEqual([]);
});

test('features: shared code may raise a toast, and use no other component', () => {
  expect(
    misjudged('features', {
      right: ['lib/http > components/ui/toast/index', 'app/f > features/a/f', 'features/a/f > components/ui/button'],
      wrong: ['lib/http > components/ui/button', 'features/a/f > features/b/f', 'components/ui/button > features/b/f'],
    }),
  ).toEqual([]);
});
