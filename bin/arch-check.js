#!/usr/bin/env node
// CommonJS (see package.json here), because starting Node's module loader would cost a tenth of a warm run.
require('node:module').enableCompileCache?.();

require('../dist/cli.cjs')
  .main(process.argv.slice(2))
  .then((code) => process.exit(code));
