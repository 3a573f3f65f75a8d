#!/usr/bin/env node
// CommonJS (see package.json here), because Node's ES module loader is slow to start.
function loadCli() {
  try {
    return require('../dist/boot.cjs').loadCli();
  } catch (error) {
    if (error.code !== 'MODULE_NOT_FOUND' && error.code !== 'ENOENT') throw error;
    // Exit code 1 would say that there are findings.
    process.stderr.write(
      'arch-check: this copy is not built, as happens when a git URL is installed without running its scripts. ' +
        'Run "npm pack" in a clone of arch-check, and install the file that it writes.\n',
    );
    process.exit(2);
  }
}

loadCli()
  .main(process.argv.slice(2))
  .then((code) => process.exit(code));
