// Server code stays out of the browser, also where one folder holds both.
import { groupBy } from '../../../base/collections.js';
import { matchAny } from '../../../base/glob.js';
import { childOf } from '../../../base/paths.js';
import type { Rule } from '../proposal.js';
import type { Survey } from '../survey.js';
import { counted, importersOf } from './traffic.js';

const SERVER_FILES = ['**/*.server.{js,ts,mjs,mts}', '**/+server.*', '**/.server/**', '**/server/**'];
const DATABASE_FILES = ['**/{db,prisma,database}.{js,ts}', '**/{db,database}/{index,client}.{js,ts}'];
const BROWSER_FILES = ['**/*.svelte', '**/*.vue', '**/*.client.*', '**/.client/**'];
const SERVER_PACKAGES = ['next', 'server-only', 'waku', 'rwsdk', '@vitejs/plugin-rsc'];

const isHandful = (broken: number, all: number): boolean => broken <= Math.max(1, all / 50);

export function serverRules(project: Survey): Rule[] {
  return [...byDirective(project), ...byFileName(project)];
}

/** Those of the globs that match a file of the app. */
function present({ files, home }: Survey, globs: readonly string[]): string[] {
  return globs.map((glob) => childOf(home, glob)).filter((glob) => files.some(matchAny([glob])));
}

/** Copied components bring `'use client'` into apps that run in the browser alone, where a `db.ts` is no server code. */
function hasServer(project: Survey): boolean {
  return (
    project.filesWith('use server').length > 0 ||
    present(project, [...SERVER_FILES, '**/app/**/{page,layout}.{js,jsx,tsx}']).length > 0 ||
    SERVER_PACKAGES.some(project.importsPackage)
  );
}

function byDirective(project: Survey): Rule[] {
  const clients = project.filesWith('use client');
  if (clients.length === 0 || !hasServer(project)) return [];
  const actions = new Set(project.filesWith('use server'));
  const loads = groupBy(
    project.imports.filter(({ kind, to }) => kind === 'value' && !actions.has(to!)),
    ({ from }) => from,
  );
  const bundled = new Set(clients);
  for (const file of bundled) for (const { to } of loads.get(file) ?? []) bundled.add(to!);
  const reached = [...bundled].flatMap((file) => loads.get(file) ?? []);
  const paths = present(project, [...SERVER_FILES, ...DATABASE_FILES]).filter((glob) => {
    const isServer = matchAny([glob]);
    return isHandful(importersOf(reached.filter(({ to }) => isServer(to!))).size, clients.length);
  });
  return [
    {
      name: 'use-client-without-server',
      from: { directive: 'use client', ...(project.home !== '' && { path: `${project.home}/**` }) },
      to: [
        ...(paths.length > 0 ? [{ path: paths, kind: 'value' as const }] : []),
        { package: 'server-only', kind: 'value' },
      ],
      reach: 'transitive',
      stopAt: { directive: 'use server' },
      comment: `'use client' starts ${counted(clients.length, 'file')}. All that they import goes to the browser, up to a server action.`,
    },
  ];
}

function byFileName(project: Survey): Rule[] {
  // In Nuxt, `*.server.ts` plugins and `server/` are as far from a component as in SvelteKit and Remix.
  const [from, to] = [present(project, BROWSER_FILES), present(project, SERVER_FILES)];
  if (from.length === 0 || to.length === 0) return [];
  const [isBrowser, isServer] = [matchAny(from), matchAny(to)];
  const inServer = project.files.filter((file) => isBrowser(file) && isServer(file));
  const count = project.files.filter(isBrowser).length;
  const broken = importersOf(
    project.imports.filter((item) => item.kind === 'value' && isBrowser(item.from) && isServer(item.to!)),
  );
  if (inServer.length > 0 || !isHandful(broken.size, count)) return [];
  const comment = `By name, ${counted(count, 'file')} can run in the browser, and may take only types from the server.`;
  return [{ name: 'browser-files-without-server', from: { path: from }, to: { path: to, kind: 'value' }, comment }];
}
