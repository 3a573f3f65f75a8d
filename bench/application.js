// A seeded application: many small files, most of whose imports go through aliases, committed to git.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { PLANTED, writeJson } from './corpus.js';

/** Each boundary's share of the files, and the boundaries that it imports beside itself. */
const AREAS = {
  core: { share: 0.25, uses: [] },
  platform: { share: 0.15, uses: [] },
  plugins: { share: 0.2, uses: ['platform'] },
  ui: { share: 0.4, uses: ['core'] },
};
const KINDS = ['components', 'hooks', 'services', 'utils', 'types'];
const NOUNS = 'order invoice account profile report search message team task note file event price stock route'.split(
  ' ',
);
const PACKAGES = ['react', 'zod', 'clsx', 'date-fns', '@tanstack/react-query', 'react-router'];
const FILES_PER_MODULE = 25;
const FILE_BYTES = 4000;

export const APP_EDITED = 'src/ui/edited.ts';

export function git(root, ...args) {
  const identity = ['-c', 'user.name=bench', '-c', 'user.email=bench@example.invalid'];
  execFileSync('git', [...identity, ...args], { cwd: root, stdio: 'ignore' });
}

export function buildApplication(root, size) {
  fs.rmSync(root, { recursive: true, force: true });
  let seed = 1;
  const random = (limit) => Math.floor(((seed = (seed * 1664525 + 1013904223) % 2 ** 32) / 2 ** 32) * limit);
  const written = Object.fromEntries(Object.keys(AREAS).map((area) => [area, []]));
  let [files, bytes] = [0, 0];
  function write(file, text) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
    files += 1;
    bytes += text.length;
  }

  for (const [area, { share, uses }] of Object.entries(AREAS)) {
    for (let index = 0; index < size * share; index += 1) {
      const number = Math.floor(index / FILES_PER_MODULE);
      const kind = KINDS[Math.floor(index / 5) % KINDS.length];
      const name = `${NOUNS[random(NOUNS.length)]}${area[0].toUpperCase()}${area.slice(1)}${index}`;
      const module = { name, path: `${area}/${NOUNS[number % NOUNS.length]}-${number}/${kind}/${name}` };
      const imports = importsOf(module, [written[area], ...uses.map((other) => written[other])], random);
      const isView = kind === 'components';
      write(`src/${module.path}.${isView ? 'tsx' : 'ts'}`, sourceOf(name, imports, isView, random));
      written[area].push(module);
    }
  }
  write(APP_EDITED, `export { ${written.ui[0].name} } from '@/${written.ui[0].path}';\n`);
  write(PLANTED, `export { ${written.ui[1].name} } from '@/${written.ui[1].path}';\n`);
  write('src/ui/routes.ts', "export const pages = import.meta.glob('./*/components/orderUi*.tsx');\n");
  // Two files that import each other, so that a check for cycles has something to report.
  write('src/core/ping.ts', "import { pong } from './pong';\nexport const ping = () => pong;\n");
  write('src/core/pong.ts', "import { ping } from './ping';\nexport const pong = () => ping;\n");

  const compilerOptions = {
    module: 'esnext',
    moduleResolution: 'bundler',
    jsx: 'preserve',
    paths: { '@/*': ['./src/*'] },
  };
  writeJson(root, 'tsconfig.json', { compilerOptions });
  const dependencies = Object.fromEntries(PACKAGES.map((name) => [name, '*']));
  writeJson(root, 'package.json', { name: 'application', private: true, dependencies });
  fs.writeFileSync(path.join(root, '.gitignore'), 'node_modules/\n.fallow/\n');
  fs.mkdirSync(path.join(root, 'node_modules'));
  git(root, 'init', '-q');
  return { files, bytes };
}

/** Two packages, the file before it, and four files through the alias. */
function importsOf(module, pools, random) {
  const lines = [random(3), 3 + random(3)].map((at, index) => `import { helper${index} } from '${PACKAGES[at]}';`);
  const neighbour = pools[0].at(-1);
  if (!neighbour) return lines;
  const beside = path.posix.relative(path.posix.dirname(module.path), neighbour.path);
  const picks = Array.from({ length: 4 }, () => {
    const pool = pools[random(pools.length)];
    return pool[random(pool.length)];
  });
  const distinct = [...new Set(picks)].filter((pick) => pick !== neighbour);
  return [
    ...lines,
    ...distinct.map((pick, index) => `import ${index === 3 ? 'type ' : ''}{ ${pick.name} } from '@/${pick.path}';`),
    `import { ${neighbour.name} } from '${beside[0] === '.' ? '' : './'}${beside}';`,
  ];
}

function sourceOf(name, imports, isView, random) {
  let text = `${imports.join('\n')}\n\nexport const ${name} = { id: '${name}', retries: ${random(9)} } as const;\n`;
  for (let part = 0; text.length < FILE_BYTES - 350; part += 1) {
    const noun = NOUNS[random(NOUNS.length)];
    text += (isView && part % 2 === 0 ? view : service)(noun, `${noun[0].toUpperCase()}${noun.slice(1)}${part}`);
  }
  return text;
}

const view = (noun, title) => `
type ${title}Props = { ${noun}s: { id: string; label: string }[]; onPick?: (id: string) => void };

export function ${title}List({ ${noun}s, onPick }: ${title}Props) {
  const [selected, setSelected] = helper0<string | null>(null);
  if (${noun}s.length === 0) return <p className="empty-state">There is no ${noun} to show yet.</p>;
  return (
    <ul className={helper1('list', selected && 'list-has-selection')} aria-label="Choose a ${noun}">
      {${noun}s.map((${noun}) => (
        <li key={${noun}.id} onClick={() => (onPick ?? setSelected)(${noun}.id)}>
          {${noun}.label}
        </li>
      ))}
    </ul>
  );
}
`;

const service = (noun, title) => `
interface ${title}Query {
  readonly workspaceId: string;
  readonly limit?: number;
}

/** Loads one page of the ${noun} list, and leaves out what has been archived. */
export async function load${title}({ workspaceId, limit = 20 }: ${title}Query): Promise<string[]> {
  const response = await fetch(\`/api/workspaces/\${workspaceId}/${noun}s?limit=\${limit}\`);
  if (!response.ok) {
    throw new Error('The ${noun} list could not be loaded. Please try again later.');
  }
  const { records } = await response.json();
  return records.filter((record) => !record.archivedAt).map((record) => record.displayName);
}
`;
