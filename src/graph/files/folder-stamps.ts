// A folder whose change time and inode are as they were has the same entries, and need not be listed again.
import fs from 'node:fs';

/** File systems keep times as coarsely as this, so a change might not show in the stamp of anything younger. */
export const SETTLED_MS = 2000;

/** ext4, XFS, Btrfs, ZFS, tmpfs and overlayfs. FAT and some network mounts leave a folder's times alone. */
const TRUSTED_ON_LINUX = [0xef53, 0x58465342, 0x9123683e, 0x2fc12fc1, 0x01021994, 0x794c7630];

/** Undefined where a stamp would prove nothing. */
export type FolderStamper = (native: string) => string | undefined;

export function createFolderStamper(root: string): FolderStamper | undefined {
  const device = trustedDevice(root);
  if (device === undefined) return undefined;
  const settled = Date.now() - SETTLED_MS;
  return (native) => {
    const stats = fs.statSync(native, { throwIfNoEntry: false });
    return stats?.dev === device && stats.ctimeMs < settled ? `${stats.ino} ${stats.ctimeMs}` : undefined;
  };
}

function trustedDevice(root: string): number | undefined {
  try {
    const isTrusted = process.platform === 'linux' && TRUSTED_ON_LINUX.includes(fs.statfsSync(root).type);
    return isTrusted ? fs.statSync(root).dev : undefined;
  } catch {
    return undefined;
  }
}
