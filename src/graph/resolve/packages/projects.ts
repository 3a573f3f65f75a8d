import { upward } from '../../files/tree.js';
import type { ResolveContext } from '../context.js';
import type { ProjectInfo } from './project-info.js';

/** The projects under the root. */
export function listProjects({ tree, workspaces }: ResolveContext): ProjectInfo[] {
  const members = [...upward(tree, '')].flatMap((folder) => [...workspaces.membersAt(folder)]);
  return members.map(([name, { folder }]) => ({ folder, name, tags: [] }));
}
