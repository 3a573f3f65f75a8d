// node scripts/try-fix.js FOLDER [--nodenext]
// Runs --fix on a copy of a source folder, and asks the TypeScript compiler whether anything changed but the spelling.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import ts from 'typescript';
import { buildGraph, check } from '../dist/index.js';

const [folder, flag] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node scripts/try-fix.js FOLDER [--nodenext]');
const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'arch-check-fix-')));
fs.cpSync(folder, path.join(cwd, 'src'), { recursive: true, filter: (file) => !/[jt]sconfig.*\.json$/.test(file) });
const modules = path.resolve(folder, '../node_modules');
if (fs.existsSync(modules)) fs.symlinkSync(modules, path.join(cwd, 'node_modules'));

// Each folder two levels down is a boundary with an alias, which the tsconfig maps.
const subfolders = (dir) =>
  fs
    .readdirSync(path.join(cwd, dir), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? `${dir}/${entry.name}` : []));
const dirs = subfolders('src').flatMap((dir) => [dir, ...subfolders(dir)]);
const aliasOf = (dir) => `@${dir.slice(4).replace('/', '-')}`;
const boundaries = Object.fromEntries(dirs.map((dir) => [dir, { dir, alias: aliasOf(dir), allow: '*' }]));
const paths = Object.fromEntries(
  dirs.flatMap((dir) => [
    [aliasOf(dir), [`./${dir}`]],
    [`${aliasOf(dir)}/*`, [`./${dir}/*`]],
  ]),
);
const module = flag === '--nodenext' ? 'nodenext' : 'preserve';
const compilerOptions = {
  module,
  target: 'es2023',
  jsx: 'preserve',
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  paths,
};
fs.writeFileSync(path.join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
fs.writeFileSync(path.join(cwd, 'package.json'), '{ "type": "module" }');

/** The compiler's errors, and the declaration behind each imported name. */
function compile() {
  const { fileNames, options } = ts.parseJsonConfigFileContent({ compilerOptions, include: ['src'] }, ts.sys, cwd);
  const program = ts.createProgram(fileNames, { ...options, configFilePath: path.join(cwd, 'tsconfig.json') });
  const checker = program.getTypeChecker();
  const bindings = [];
  const visit = (node) => {
    if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node) || (ts.isImportClause(node) && node.name)) {
      const symbol = checker.getAliasedSymbol(checker.getSymbolAtLocation(node.name));
      bindings.push(`${symbol.name} ${symbol.declarations?.[0].getSourceFile().fileName}`);
    }
    ts.forEachChild(node, visit);
  };
  for (const file of fileNames) visit(program.getSourceFile(file));
  return { bindings, errors: ts.getPreEmitDiagnostics(program).map(({ file, code }) => `${file?.fileName} ${code}`) };
}

const edges = async (config) =>
  (await buildGraph({ cwd, config, cache: false })).imports.map(({ from, to, kind, names }) => [from, to, kind, names]);

try {
  const before = compile();
  console.log(`${before.bindings.length} imported names; ${before.errors.length} compiler errors before`);
  for (const id of ['import-style', 'index-only']) {
    const config = { boundaries, checks: { 'import-style': 'error', [id]: 'error' } };
    const graph = await edges(config);
    const { summary, findings } = await check({ cwd, config, cache: false, fix: true });
    const again = await check({ cwd, config, cache: false, fix: true });
    const isSame = isDeepStrictEqual(compile(), before);
    const keepsGraph = isDeepStrictEqual(await edges(config), graph);
    const left = findings.filter((finding) => finding.check === id).length;
    console.log(
      `${id}: ${summary.fixed} fixed, ${left} left, ${again.summary.fixed} in a second run; same graph: ${keepsGraph}; same bindings and errors: ${isSame}`,
    );
    if (!isSame || again.summary.fixed > 0 || (id === 'import-style' && !keepsGraph)) process.exitCode = 1;
  }
} finally {
  fs.rmSync(cwd, { recursive: true, force: true });
}
