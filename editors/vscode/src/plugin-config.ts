// What the extension tells its TypeScript plugin, which loads no other arch-check than those named here.
import { type Install, type Project, contains } from './project.js';

export interface PluginConfig {
  readonly projects?: readonly Project[];
}

/** The install of the nearest project around a tsconfig's folder, or else of one below it. */
export function installFor(folder: string, { projects = [] }: PluginConfig): Install | undefined {
  const deepestFirst = projects.toSorted((a, b) => b.folder.length - a.folder.length);
  const around = deepestFirst.find((project) => contains(project.folder, folder));
  return (around ?? deepestFirst.findLast((project) => contains(folder, project.folder)))?.install;
}
