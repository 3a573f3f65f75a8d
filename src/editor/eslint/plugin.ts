import type { ESLint, Linter } from 'eslint';
import { VERSION } from '../../base/version.js';
import { ruleFor } from './rules.js';

export interface Plugin extends ESLint.Plugin {
  readonly configs: { recommended: Linter.Config };
}

export const plugin: Plugin = {
  meta: { name: 'arch-check', version: VERSION },
  rules: { errors: ruleFor('error'), warnings: ruleFor('warn') },
  configs: {
    recommended: {
      name: 'arch-check/recommended',
      rules: { 'arch-check/errors': 'error', 'arch-check/warnings': 'warn' },
    },
  },
};
plugin.configs.recommended.plugins = { 'arch-check': plugin };
