// Compares our edges with the imports that the TypeScript compiler collects and resolves itself.
//   node scripts/compare-with-typescript.js FOLDER
// Exits with 1 if we miss an edge or resolve one differently.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { buildGraph } from '../dist/index.js';

const FALLBACK = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
const ALWAYS = {
  allowJs: true,
  resolveJsonModule: true,
  noResolve: true,
  noLib: true,
  types: [],
  importHelpers: false,
  jsx: ts.JsxEmit.Preserve,
};

if (!fs.statSync(process.argv[2] ?? '', { throwIfNoEntry: false })?.isDirectory()) {
  console.error('Usage: node scripts/compare-with-typescript.js FOLDER');
  process.exit(2);
}
const root = fs.realpathSync(process.argv[2]);
const fromRoot = (file) => path.relative(root, file).replaceAll(path.sep, '/');
const graph = await buildGraph({ cwd: root, config: {}, cache: false });
const ours = new Map(graph.imports.map((edge) => [`${edge.from}:${edge.line} ${edge.specifier}`, edge]));
const files = graph.files.map((file) => path.join(root, file.path)).filter((file) => /\.[cm]?[jt]sx?$/.test(file));

const parsedConfigs = new Map();
function parsedConfig(file) {
  if (!parsedConfigs.has(file)) {
    parsedConfigs.set(
      file,
      ts.getParsedCommandLineOfConfigFile(file, {}, { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} }),
    );
  }
  return parsedConfigs.get(file);
}

/** Those of the nearest tsconfig, or of the project it references that includes the file. */
function optionsFor(file) {
  const nearest =
    ts.findConfigFile(path.dirname(file), ts.sys.fileExists) ??
    ts.findConfigFile(path.dirname(file), ts.sys.fileExists, 'jsconfig.json');
  const config = nearest && parsedConfig(nearest);
  const referenced = (config?.projectReferences ?? []).map((reference) =>
    parsedConfig(ts.resolveProjectReferencePath(reference)),
  );
  return (referenced.find((other) => other?.fileNames.includes(file.replaceAll(path.sep, '/'))) ?? config)?.options;
}

function* compilerEdges(group, given = {}) {
  const options = { ...given, ...(given.moduleResolution === undefined && FALLBACK), ...ALWAYS };
  const program = ts.createProgram(group, options);
  for (const file of group) {
    const source = program.getSourceFile(file);
    const edge = (specifier, offset, target) => ({
      from: fromRoot(file),
      line: source.getLineAndCharacterOfPosition(offset).line + 1,
      specifier,
      target,
    });
    for (const literal of source.imports.filter(({ pos }) => pos >= 0)) {
      const mode = ts.getModeForUsageLocation(source, literal, options);
      const { resolvedModule } = ts.resolveModuleName(literal.text, file, options, ts.sys, undefined, undefined, mode);
      const target =
        resolvedModule && !resolvedModule.resolvedFileName.includes('/node_modules/')
          ? fromRoot(resolvedModule.resolvedFileName)
          : undefined;
      yield edge(literal.text, literal.end - 1, target);
    }
    for (const { fileName, pos } of source.referencedFiles) {
      const target = ts.resolveTripleslashReference(fileName, file);
      yield edge(fileName, pos, fs.existsSync(target) ? fromRoot(target) : undefined);
    }
  }
}

const groups = new Map();
for (const file of files) {
  const options = optionsFor(file);
  if (!groups.has(options)) groups.set(options, []);
  groups.get(options).push(file);
}

// The compiler prefers declarations and build output where we prefer the code they come from.
const stem = (file) => file.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');
const isBuiltFrom = (theirs, mine) =>
  /\.d\.[cm]?ts$|\.[cm]?js$/.test(theirs) &&
  path.join(root, mine).split(path.sep).includes('src') &&
  path.basename(stem(theirs)) === path.basename(stem(mine));

const counts = { compared: 0, missed: 0, different: 0, 'to source': 0 };
for (const [options, group] of groups) {
  for (const { from, line, specifier, target } of compilerEdges(group, options)) {
    const place = `${from}:${line} ${specifier}`;
    const edge = ours.get(place);
    counts.compared += 1;
    if (!edge || (target !== undefined && edge.origin !== 'local')) {
      counts.missed += 1;
      console.log(`missed     ${place} (the compiler: ${target ?? 'not local'}; we: ${edge?.origin ?? 'no import'})`);
    } else if (target !== undefined && stem(target) !== stem(edge.to)) {
      const isToSource = isBuiltFrom(target, edge.to);
      counts[isToSource ? 'to source' : 'different'] += 1;
      if (!isToSource) console.log(`different  ${place} (the compiler: ${target}; we: ${edge.to})`);
    }
  }
}
const summary = Object.entries(counts).map(([name, amount]) => `${amount} ${name}`);
console.log(
  `${files.length} files; edges of the compiler: ${summary.join(', ')}; we have ${graph.imports.length} in all`,
);
process.exitCode = counts.missed + counts.different > 0 || counts.compared === 0 ? 1 : 0;
