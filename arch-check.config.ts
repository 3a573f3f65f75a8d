import { defineConfig } from 'arch-check';

// docs/architecture.md gives the job of each folder.
export default defineConfig({
  include: ['bin/', 'src/'],
  ignore: ['fixtures/'],
  // Top first. Each may import those below it; names in an inner list may not import each other.
  layers: ['cli', 'editor', 'inspect', 'adopt', 'engine', ['git', 'graph', 'config'], 'base'],
  boundaries: {
    bin: { dir: 'bin', allow: [{ path: 'dist/boot.cjs' }], reason: 'The launcher only starts the built CLI.' },
    api: {
      files: 'src/index.ts',
      allow: ['engine', 'config', 'base'],
      allowTypes: ['graph', 'boundaries'],
      reason: 'The library prints nothing.',
    },
    cli: {
      dir: 'src/cli',
      files: 'dist/boot.cjs',
      allow: ['report', 'checks'],
      allowTypes: ['boundaries'],
      reason: 'It reads flags, calls the rest, and prints.',
    },
    editor: {
      dir: 'src/editor',
      allow: ['report'],
      allowTypes: ['boundaries'],
      reason: 'Its front ends show what the engine finds, and have no rules of their own.',
    },
    inspect: {
      dir: 'src/inspect',
      allow: ['report', 'checks', 'boundaries', 'diagram'],
      reason: 'It describes a project, and changes nothing.',
    },
    explorer: {
      dir: 'src/inspect/pictures/explorer',
      allow: ['base', 'diagram'],
      packages: { allow: ['@dagrejs/dagre'] },
      reason: 'It runs in a browser.',
    },
    diagram: {
      dir: 'src/inspect/pictures/diagram',
      allow: ['base', 'algorithms'],
      reason: 'The explorer runs it in a browser.',
    },
    adopt: {
      dir: 'src/adopt',
      allow: ['checks', 'boundaries'],
      reason: 'It writes a config, and leaves the printing to the CLI.',
    },
    report: {
      dir: 'src/report',
      allow: ['base'],
      allowTypes: ['engine', 'checks', 'graph'],
      reason: 'A format turns data into a string.',
    },
    engine: {
      dir: 'src/engine',
      allow: ['checks', 'boundaries'],
      reason: 'Every front end gets its findings here, so it knows none of them.',
    },
    checks: {
      dir: 'src/checks',
      allow: ['base', 'boundaries', 'algorithms', { path: 'src/config/shapes.ts' }],
      allowTypes: ['config', 'graph'],
      reason: 'A check is a pure function of the graph and the boundaries.',
    },
    boundaries: {
      dir: 'src/boundaries',
      allow: ['base', 'algorithms'],
      allowTypes: ['config', 'graph'],
      reason: 'It applies rules to paths, and never looks at the disk.',
    },
    git: { dir: 'src/git', allowTypes: ['graph'], reason: 'It knows commits and the index, and no rules.' },
    graph: { dir: 'src/graph', allow: ['algorithms'], reason: 'The graph knows no boundaries.' },
    algorithms: {
      dir: 'src/graph/algorithms',
      allow: ['base'],
      allowTypes: ['graph'],
      reason: 'Checks and the explorer use them, so they read no files.',
    },
    config: { dir: 'src/config', reason: 'A config is read before there is a graph.' },
    base: { dir: 'src/base', reason: 'Every folder uses it, so it uses none.' },
  },
  forbid: [
    {
      name: 'no-io',
      from: ['report', 'checks', 'boundaries', 'algorithms', 'diagram', 'explorer'],
      to: { package: ['node:fs', 'node:child_process', 'node:worker_threads'], kind: 'value' },
      reach: 'transitive',
      reason: 'These folders do no I/O.',
    },
  ],
  checks: {
    'file-cycle': ['error', { types: true }],
    'unassigned-file': 'error',
    unresolved: 'error',
    config: 'error',
  },
});
