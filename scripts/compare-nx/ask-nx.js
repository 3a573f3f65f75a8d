// Runs in a workspace: builds Nx's project graph, makes a probe file for each project, and lints it with the real rule.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const { tools, options, packages, answer } = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'));
const load = createRequire(path.join(tools, 'package.json'));
// The rule reads the graph anew for each file, unless the process is ESLint's.
process.argv[1] = path.join(tools, 'node_modules/eslint/bin/eslint.js');
const graph = await load('@nx/devkit').createProjectGraphAsync();
const plugin = load('@nx/eslint-plugin');
const linter = new (load('eslint').Linter)();
const { paths = {} } = load('@nx/devkit').readJsonFile('tsconfig.base.json').compilerOptions;

// Nx gives one message an import, so the parts with no counterpart are off: they would hide the rest.
const compared = { ...options, enforceBuildableLibDependency: false, checkDynamicDependenciesExceptions: ['.*'] };

function lint(file, text, given) {
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: load('@typescript-eslint/parser') },
    plugins: { '@nx': plugin },
    rules: { '@nx/enforce-module-boundaries': ['error', given] },
  };
  return new Map(linter.verify(text, config, path.resolve(file)).map(({ line, messageId }) => [line, messageId]));
}

function probeOf({ data: { root, sourceRoot } }) {
  const folder = sourceRoot && `${sourceRoot}/`.startsWith(`${root}/`) ? sourceRoot : root;
  const targets = Object.entries(paths).filter(([, [target]]) => fs.existsSync(target));
  const relative = targets.map(([, [target]]) =>
    `./${path.posix.relative(folder, target)}`.replace(/^\.\/(?=\.\.)/, ''),
  );
  const specifiers = [...targets.map(([alias]) => alias), ...relative, ...packages];
  const [file, text] = [
    path.posix.join(folder, 'probe.ts'),
    specifiers.map((specifier) => `import '${specifier}';\n`).join(''),
  ];
  const first = lint(file, text, compared);
  // A probe that would close a cycle is judged by the other rules; cycles are compared for the workspace as a whole.
  const second = lint(file, text, { ...compared, ignoredCircularDependencies: [['*', '*']] });
  const verdicts = specifiers.map((specifier, index) => ({
    specifier,
    nx: (first.get(index + 1) === 'noCircularDependencies' ? second : first).get(index + 1),
  }));
  return { file, text, verdicts };
}

function isOnCycle(name) {
  const next = (from) =>
    graph.dependencies[from].filter(({ target, type }) => graph.nodes[target] && type !== 'implicit');
  const reached = new Set(next(name).map(({ target }) => target));
  for (const other of reached) for (const { target } of next(other)) reached.add(target);
  return reached.has(name);
}

const probes = Object.values(graph.nodes).map(probeOf);
fs.writeFileSync(answer, JSON.stringify({ probes, hasCycle: Object.keys(graph.nodes).some(isOnCycle) }));
process.exit(0);
