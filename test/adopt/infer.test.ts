import { describe, expect, test } from 'vitest';
import { inferApp } from '../../src/adopt/init/infer/app.js';
import { createNamer } from '../../src/adopt/init/proposal.js';
import { survey } from '../../src/adopt/init/survey.js';
import { relativeSpecifier, folderOf } from '../../src/base/paths.js';
import { scanRoot } from '../../src/engine/analysis.js';
import { open } from '../../src/engine/open.js';
import { checkProject, project } from '../helpers.js';

/** A world gives each file the files that it imports. `type x` imports a type, and a quoted line is a directive. */
function sourcesOf(world) {
  const line = (from, item, index) => {
    if (item.startsWith("'")) return `${item};`;
    const specifier = relativeSpecifier(folderOf(from), item.replace('type ', ''));
    return item.startsWith('type ') ? `import type { T${index} } from '${specifier}';` : `import '${specifier}';`;
  };
  const text = (from, items) => {
    const code = items.map((item, index) => line(from, item, index)).join('\n');
    return from.endsWith('.json') ? '{}' : from.endsWith('.svelte') ? `<script>\n${code}\n</script>` : code;
  };
  return Object.fromEntries(Object.entries(world).map(([from, items]) => [from, text(from, items)]));
}

const many = (count, pattern, imports = []) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [pattern.replace('#', index), imports]));

async function surveyOf(world, home) {
  const options = { cwd: project(sourcesOf(world)), config: {}, cache: false };
  const { graph } = await scanRoot(await open(options, 'config optional'), options);
  return survey(graph, new Map(), home);
}

const infer = async (world, { home, ...options } = {}) =>
  inferApp(await surveyOf(world, home), { name: createNamer(), ...options });

const without = (object, ...keys) => Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));

/** Adds each `from > to` to the world after the rules are inferred, and sorts them by their verdicts. */
async function verdictsOn(world, { allowed = [], refused = [] }) {
  const { units, layers, forbid } = await infer(world);
  const boundaries = Object.fromEntries(units.map((unit) => [unit.name, without(unit, 'name', 'comment')]));
  const config = { boundaries, layers, forbid: forbid.map((rule) => without(rule, 'comment')) };
  const verdicts = { allowed: [], refused: [] };
  for (const probe of [...allowed, ...refused]) {
    const [from, to] = probe.split(' > ');
    const { findings } = await checkProject(sourcesOf({ ...world, [from]: [...(world[from] ?? []), to] }), config);
    expect(findings.filter(({ check }) => check === 'config')).toEqual([]);
    verdicts[findings.some(({ file }) => file === from) ? 'refused' : 'allowed'].push(probe);
  }
  return Object.fromEntries(Object.entries(verdicts).filter(([, probes]) => probes.length > 0));
}

describe('names', () => {
  test('the usual ranks hold where nothing is imported yet', async () => {
    const files = { 'src/pages/a.ts': [], 'src/components/a.ts': [], 'src/hooks/a.ts': [], 'src/utils/a.ts': [] };
    const verdicts = {
      allowed: ['src/hooks/a.ts > src/utils/a.ts', 'src/pages/a.ts > src/hooks/a.ts'],
      refused: ['src/utils/a.ts > src/hooks/a.ts', 'src/components/a.ts > src/pages/a.ts'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('a controller does not skip to the repositories', async () => {
    const files = {
      'controllers/a.js': ['services/a.js'],
      'services/a.js': ['repositories/a.js'],
      'repositories/a.js': [],
    };
    const verdicts = { refused: ['controllers/a.js > repositories/a.js', 'repositories/a.js > services/a.js'] };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('the route table in config may import controllers, and the rest of config may not', async () => {
    const files = {
      'config/routes.js': ['controllers/a.js'],
      'config/db.js': [],
      'controllers/a.js': [],
      'controllers/b.js': [],
    };
    const verdicts = {
      allowed: ['config/routes.js > controllers/b.js'],
      refused: ['config/db.js > controllers/b.js', 'controllers/b.js > config/routes.js'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test("Electron's processes are peers over what they share", async () => {
    const files = { 'src/main/a.ts': [], 'src/preload/a.ts': [], 'src/renderer/a.ts': [], 'src/shared/a.ts': [] };
    const verdicts = {
      allowed: ['src/main/a.ts > src/shared/a.ts', 'src/renderer/a.ts > src/shared/a.ts'],
      refused: ['src/main/a.ts > src/renderer/a.ts', 'src/renderer/a.ts > src/main/a.ts'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('a Svelte route may load server code, and its component only the types', async () => {
    const files = {
      'src/routes/+page.server.ts': ['src/lib/server/db.ts'],
      'src/routes/+page.svelte': [],
      'src/lib/server/db.ts': [],
      'src/lib/format.ts': [],
    };
    const verdicts = {
      allowed: [
        'src/routes/b/+page.server.ts > src/lib/server/db.ts',
        'src/routes/+page.svelte > type src/lib/server/db.ts',
      ],
      refused: ['src/routes/+page.svelte > src/lib/server/db.ts', 'src/lib/format.ts > src/lib/server/db.ts'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test("'use client' reaches the database only through a server action", async () => {
    const files = {
      'app/page.tsx': ['lib/db.ts'],
      'app/form.tsx': ["'use client'"],
      'app/save.ts': ["'use server'", 'lib/db.ts'],
      'lib/users.ts': ['lib/db.ts'],
      'lib/db.ts': [],
    };
    const verdicts = { allowed: ['app/form.tsx > app/save.ts'], refused: ['app/form.tsx > lib/users.ts'] };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('package.json is data that all may read, and no way up', async () => {
    const files = { 'package.json': [], 'index.js': ['lib/a.js', 'package.json'], 'lib/a.js': [], 'routes/a.js': [] };
    const verdicts = { allowed: ['lib/a.js > package.json'], refused: ['lib/a.js > index.js'] };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('a route named test is part of the product', async () => {
    const { files } = await surveyOf({ 'app/test/page.tsx': [], 'app/test/page.test.tsx': [], 'test/a.ts': [] });
    expect(files).toEqual(['app/test/page.tsx']);
  });
});

describe('weights', () => {
  const world = { ...many(30, 'src/north/#.ts', ['src/south/0.ts']), ...many(5, 'src/south/#.ts') };

  test('one import against many opens no direction', async () => {
    const files = { ...world, 'src/south/1.ts': ['src/north/0.ts'] };
    const verdicts = { allowed: ['src/north/1.ts > src/south/2.ts'], refused: ['src/south/2.ts > src/north/1.ts'] };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('imports of types allow types alone', async () => {
    const files = { ...world, ...many(4, 'src/south/t#.ts', ['type src/north/0.ts']) };
    const verdicts = {
      allowed: ['src/south/2.ts > type src/north/1.ts'],
      refused: ['src/south/2.ts > src/north/1.ts'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('an index that outsiders always use is the entry', async () => {
    const files = {
      ...many(12, 'src/pages/#.ts', ['src/billing/index.ts']),
      'src/billing/index.ts': [],
      'src/billing/tax.ts': [],
    };
    const verdicts = {
      allowed: ['src/pages/new.ts > src/billing/index.ts'],
      refused: ['src/pages/new.ts > src/billing/tax.ts'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });
});

describe('depth', () => {
  const modules = {
    ...many(3, 'src/modules/m#/domain/a.ts'),
    ...many(3, 'src/modules/m#/infrastructure/a.ts'),
    'src/shared/a.ts': [],
  };

  test('modules are apart, a new one too, and their layers point inward', async () => {
    const verdicts = {
      allowed: [
        'src/modules/m0/infrastructure/a.ts > src/modules/m0/domain/a.ts',
        'src/modules/new/a.ts > src/shared/a.ts',
      ],
      refused: [
        'src/modules/m0/domain/a.ts > src/modules/m0/infrastructure/a.ts',
        'src/modules/new/a.ts > src/modules/m1/domain/a.ts',
      ],
    };
    expect(await verdictsOn(modules, verdicts)).toEqual(verdicts);
  });

  test("the starts of folder names are layers in Angular's domains", async () => {
    const files = { ...many(2, 'src/domains/d#/feature-list/a.ts'), ...many(2, 'src/domains/d#/data/a.ts') };
    const verdicts = {
      allowed: ['src/domains/d0/feature-list/a.ts > src/domains/d0/data/a.ts'],
      refused: ['src/domains/d0/data/a.ts > src/domains/d0/feature-list/a.ts'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('a depth of 1 keeps to the top folders', async () => {
    const { units } = await infer(modules, { depth: 1 });
    expect(units.map(({ dir }) => dir)).toEqual(['src/modules', 'src/shared']);
  });

  test('a folder with most of the code is split', async () => {
    const files = { ...many(3, 'client/src/components/#.ts'), ...many(3, 'client/src/utils/#.ts'), 'server/a.ts': [] };
    const verdicts = {
      allowed: ['client/src/components/0.ts > client/src/utils/0.ts'],
      refused: ['client/src/utils/0.ts > client/src/components/0.ts', 'server/a.ts > client/src/utils/0.ts'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('one app of several keeps its names and rules to itself', async () => {
    const world = {
      'apps/web/app/page.tsx': ["'use client'", 'apps/web/lib/a.ts', 'apps/api/a.ts'],
      'apps/web/lib/a.ts': [],
      'apps/api/a.ts': [],
    };
    const { units, layers, forbid } = await infer(world, { home: 'apps/web', prefix: 'web-' });
    expect(units).toEqual([
      { name: 'web-app', dir: 'apps/web/app', allow: ['web-lib'] },
      { name: 'web-lib', dir: 'apps/web/lib', allow: [] },
    ]);
    expect(layers).toBeUndefined();
    expect(forbid).toMatchObject([{ name: 'web-use-client-without-server', from: { path: 'apps/web/**' } }]);
  });
});

test('many imports against the order open only the part that they use', async () => {
  const files = {
    ...many(12, 'src/features/f#/view.ts', ['src/app/store/index.ts']),
    ...many(4, 'src/app/screen#.ts'),
    'src/app/store/index.ts': [],
    'src/app/store/hooks.ts': [],
  };
  const verdicts = {
    allowed: ['src/features/f1/view.ts > src/app/store/hooks.ts'],
    refused: ['src/features/f1/view.ts > src/app/screen1.ts'],
  };
  expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
});

test('the pages and inner indexes that outsiders use are entries of a module', async () => {
  const files = {
    'src/app/router.ts': ['src/features/a/list.page.ts', 'src/features/b/index.ts', 'src/features/b/model/index.ts'],
    'src/features/a/list.page.ts': [],
    'src/features/a/other.page.ts': [],
    'src/features/b/index.ts': [],
    'src/features/b/model/index.ts': [],
    'src/features/b/model/store.ts': [],
  };
  const verdicts = {
    allowed: ['src/app/router.ts > src/features/a/other.page.ts'],
    refused: ['src/app/router.ts > src/features/b/model/store.ts'],
  };
  expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
});

test('modules that meet through their contracts stay apart otherwise', async () => {
  const files = {
    ...many(6, 'src/modules/m#/m.contracts.ts'),
    ...many(6, 'src/modules/m#/m.service.ts', ['src/modules/m0/m.contracts.ts']),
  };
  const verdicts = {
    allowed: ['src/modules/m1/m.service.ts > src/modules/m2/m.contracts.ts'],
    refused: ['src/modules/m1/m.service.ts > src/modules/m0/m.service.ts'],
  };
  expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
});

describe('layouts', () => {
  test('a folder named public that holds logic is not open to all, as assets are', async () => {
    const files = {
      ...many(2, 'src/api/public/#.ts', ['src/services/a.ts']),
      ...many(3, 'src/api/m#/routes.ts', ['src/services/a.ts']),
      ...many(2, 'src/assets/icon#.ts', ['src/config/a.ts']),
      'src/services/a.ts': [],
      'src/config/a.ts': [],
    };
    const verdicts = {
      allowed: ['src/services/a.ts > src/assets/icon0.ts'],
      refused: ['src/config/a.ts > src/api/public/0.ts', 'src/services/a.ts > src/api/public/0.ts'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('modules in one group in parentheses are apart too', async () => {
    const files = {
      ...many(2, 'src/modules/(shop)/s#/a.ts'),
      ...many(2, 'src/modules/(users)/u#/a.ts'),
      'src/shared/a.ts': [],
    };
    const verdicts = {
      allowed: ['src/modules/(shop)/s0/b.ts > src/modules/(shop)/s0/a.ts'],
      refused: ['src/modules/(shop)/s0/a.ts > src/modules/(shop)/s1/a.ts'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('the indexes of the parts of shared are its entries, where outsiders always use them', async () => {
    const files = {
      ...many(12, 'src/pages/#.ts', ['src/shared/ui/index.ts']),
      'src/shared/ui/index.ts': [],
      'src/shared/ui/button.ts': [],
    };
    const verdicts = {
      allowed: ['src/pages/0.ts > src/shared/ui/index.ts'],
      refused: ['src/pages/0.ts > src/shared/ui/button.ts'],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test('no domain imports the infrastructure in shared', async () => {
    const files = {
      ...many(3, 'src/modules/m#/domain/a.ts'),
      ...many(3, 'src/modules/m#/infrastructure/a.ts'),
      'src/shared/domain/id.ts': [],
      'src/shared/infrastructure/bus.ts': [],
    };
    const verdicts = {
      allowed: [
        'src/modules/m0/domain/a.ts > src/shared/domain/id.ts',
        'src/modules/m0/infrastructure/a.ts > src/shared/infrastructure/bus.ts',
      ],
      refused: [
        'src/modules/m0/domain/a.ts > src/shared/infrastructure/bus.ts',
        'src/shared/domain/id.ts > src/shared/infrastructure/bus.ts',
      ],
    };
    expect(await verdictsOn(files, verdicts)).toEqual(verdicts);
  });

  test("'use client' gives no rule in an app without a server", async () => {
    const { forbid } = await infer({ 'src/components/a.tsx': ["'use client'"], 'src/lib/db.ts': [] });
    expect(forbid).toEqual([]);
  });

  test('a second src is named after the folder around it', async () => {
    const { units } = await infer({ 'src/pages/a.ts': [], 'src/utils/a.ts': [], 'migration/src/a.ts': [] });
    expect(units).toContainEqual(expect.objectContaining({ name: 'migration', dir: 'migration/src' }));
  });
});
