import { defineConfig } from 'arch-check';

// docs/architecture.md gives the job of each folder.
export default defineConfig({
  include: ['bin/', 'src/'],
  ignore: ['fixtures/'],
  boundaries: {
    bin: { dir: 'bin', allow: [{ path: 'dist/boot.cjs' }], reason: 'The launcher only starts the built CLI.' },
    cli: { dir: 'src/cli', files: 'dist/boot.cjs', allow: ['*'] },
    pipeline: {
      files: 'src/*.ts',
      deny: ['cli', 'adopt', 'migrate', 'draw', 'explain', 'report'],
      reason: 'The library prints nothing.',
    },
    migrate: { dir: 'src/migrate', deny: ['cli', 'report'] },
    adopt: { dir: 'src/adopt', deny: ['cli', 'report', 'migrate'] },
    draw: { dir: 'src/draw', deny: ['cli', 'report'] },
    diagram: { dir: 'src/diagram', allow: ['base', 'algorithms'] },
    explorer: {
      dir: 'src/explorer',
      allow: ['base', 'diagram'],
      packages: { allow: ['@dagrejs/dagre'] },
      reason: 'It runs in a browser.',
    },
    explain: { dir: 'src/explain', deny: ['cli', 'report', 'adopt', 'migrate'] },
    report: { dir: 'src/report', allow: ['base'], allowTypes: ['*'], reason: 'A format turns data into a string.' },
    exceptions: { dir: 'src/exceptions', allow: ['base', 'checks'], allowTypes: ['graph', 'git'] },
    fix: { dir: 'src/fix', allow: ['base', 'boundaries', 'checks', 'algorithms'], allowTypes: ['graph'] },
    checks: {
      dir: 'src/checks',
      allow: ['base', 'boundaries', 'algorithms', { path: 'src/config/shapes.ts' }],
      allowTypes: ['config', 'graph'],
      reason: 'A check is a pure function of the graph and the architecture.',
    },
    boundaries: { dir: 'src/boundaries', allow: ['base'], allowTypes: ['config', 'graph'] },
    git: { dir: 'src/git', allow: ['base'], allowTypes: ['graph'] },
    graph: { dir: 'src/graph', allow: ['base'], reason: 'The graph knows no boundaries.' },
    algorithms: { dir: 'src/graph/algorithms', allow: ['base'], allowTypes: ['graph'] },
    config: { dir: 'src/config', allow: ['base'] },
    base: { dir: 'src/base' },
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
  checks: { 'file-cycle': 'error', 'unassigned-file': 'error', unresolved: 'error', config: 'error' },
});
