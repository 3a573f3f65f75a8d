// tsserver loads a plugin only as `module.exports = factory`.
import type ts from 'typescript';

const factory: ts.server.PluginModuleFactory = require('./plugin.js').factory;

export = factory;
