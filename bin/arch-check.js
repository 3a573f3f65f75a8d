#!/usr/bin/env node
// CommonJS (see package.json here), because Node's ES module loader is slow to start.
require('../dist/boot.cjs')
  .loadCli()
  .main(process.argv.slice(2))
  .then((code) => process.exit(code));
