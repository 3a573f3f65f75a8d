// Runs in tsserver, and hands over to the project's own `arch-check/typescript` once the extension has named it.
import type ts from 'typescript';
import type { PluginConfig } from './plugin-config.js';

const { createRequire } = require('node:module') as typeof import('node:module');
const path = require('node:path') as typeof import('node:path');
const { installFor } = require('./plugin-config.js') as typeof import('./plugin-config.js');

type Modules = Parameters<ts.server.PluginModuleFactory>[0];

/** tsserver calls this once for each of its projects. */
function shim(modules: Modules): ts.server.PluginModule {
  let info: ts.server.PluginCreateInfo;
  let loaded: ts.LanguageService | undefined;
  const configure = (config: PluginConfig): void => {
    loaded ??= load(config, info, modules);
  };
  return {
    create(given) {
      info = given;
      configure(info.config);
      // tsserver and later plugins keep what is returned here, so each call looks up its target.
      const forwards = Object.keys(info.languageService).map((name) => {
        const member: unknown = Reflect.get(info.languageService, name);
        const forward = (...args: unknown[]): unknown =>
          Reflect.apply((loaded && Reflect.get(loaded, name)) ?? member, loaded ?? info.languageService, args);
        return [name, typeof member === 'function' ? forward : member];
      });
      return Object.fromEntries(forwards);
    },
    onConfigurationChanged: configure,
  };
}

function load(
  config: PluginConfig,
  info: ts.server.PluginCreateInfo,
  modules: Modules,
): ts.LanguageService | undefined {
  try {
    const install = installFor(info.project.getCurrentDirectory(), config);
    if (!install) return undefined;
    const factory: ts.server.PluginModuleFactory = createRequire(install.bin)(path.join(install.folder, 'typescript'));
    return factory(modules).create(info);
  } catch (error) {
    info.project.projectService.logger.info(`arch-check: the plugin did not load: ${String(error)}`);
    return undefined;
  }
}

module.exports = shim;
