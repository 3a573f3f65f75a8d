// CommonJS, so that both `import` and `require` give the plugin itself.
import type { ESLint, Linter } from 'eslint';

const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = require('./plugin.js').plugin;

export = plugin;
