import path from 'node:path';
import { migrate } from '../../src/adopt/migrate/migrate.js';
import { check } from '../../src/index.js';
import { REPO, importing, project } from '../helpers.js';

export const FILES = { 'src/ui/a.js': importing('../core/b'), 'src/core/b.js': importing('../ui/a') };
export const settings = { 'boundaries/elements': ['ui', 'core'].map((type) => ({ type, pattern: `src/${type}` })) };
export const rules = {
  'boundaries/element-types': ['error', { default: 'disallow', rules: [{ from: 'ui', allow: ['core'] }] }],
};
export const BASE = JSON.stringify({ settings, rules });
export const INSTALLED = { node_modules: { link: path.join(REPO, 'node_modules') } };

export async function migrated(files) {
  const cwd = project(files);
  const { config, left } = await migrate({ cwd });
  return { cwd, config, left: [...left.keys()], result: await check({ cwd, cache: false }) };
}
