// Loads the bundled command line as bytecode where it can: compiling it is an eighth of a warm run.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import vm from 'node:vm';
import { decodeText } from '../base/decode.js';
import { bundleFile, loadNow } from '../base/on-demand.js';
import type { main } from './main.js';

interface Cli {
  readonly main: typeof main;
}

const BUNDLE = bundleFile('cli');

/** Named for the very binary of Node: V8 accepts the bytecode of another Node 20 release, and then runs it wrongly. */
export function bytecodeFile(): string {
  const { version, platform, arch, execPath } = process;
  return BUNDLE.replace(
    /\.cjs$/,
    `-${version}-${platform}-${arch}-${fs.statSync(execPath, { throwIfNoEntry: false })?.size}.bytecode`,
  );
}

export function loadCli(): Cli {
  const { enableCompileCache } = process.getBuiltinModule('node:module') as { enableCompileCache?(): void };
  if (!enableCompileCache) return compileCli().cli;
  enableCompileCache();
  return loadNow(BUNDLE) as Cli;
}

/** Node 20 has no compile cache, so the build leaves one. */
export function compileCli(): { cli: Cli; script: vm.Script } {
  const source = `(function (exports, require, module, __filename) {${decodeText(fs.readFileSync(BUNDLE))}\n})`;
  const bytecode = bytecodeFile();
  const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
  const script = new vm.Script(source, { filename: BUNDLE, cachedData });
  const module = { exports: {} };
  script.runInThisContext()(module.exports, createRequire(BUNDLE), module, BUNDLE);
  return { cli: module.exports as Cli, script };
}
