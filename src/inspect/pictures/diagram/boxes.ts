// The tree of all that can be drawn: areas, and in them folders and files.
import { groupBy } from '../../../base/collections.js';
import type { Area, AreaKind, DiagramData } from './data.js';

export interface Box {
  readonly id: number;
  readonly kind: AreaKind | 'root' | 'folder' | 'file';
  readonly name: string;
  readonly parent: Box | undefined;
  readonly children: Box[];
  /** 1 for the top level. */
  readonly depth: number;
  readonly area?: Area;
  /** Of a file; or the folder that holds all its files. */
  path: string;
  files: number;
}

export interface Boxes {
  readonly root: Box;
  readonly all: readonly Box[];
  readonly ofArea: readonly Box[];
  readonly ofPath: readonly Box[];
}

export function createBoxes({ areas, paths, areaOf }: DiagramData): Boxes {
  const all: Box[] = [];
  function add(kind: Box['kind'], name: string, parent?: Box, path = '', area?: Area): Box {
    const box = {
      id: all.length,
      kind,
      name,
      parent,
      children: [],
      depth: parent ? parent.depth + 1 : 0,
      area,
      path,
      files: 0,
    };
    parent?.children.push(box);
    all.push(box);
    return box;
  }
  const root = add('root', '');
  const ofArea: Box[] = [];
  for (const area of areas) ofArea.push(add(area.kind, area.name, ofArea[area.parent] ?? root, '', area));
  const ofPath: Box[] = [];

  function fill(box: Box, members: readonly number[]): void {
    const start = box.path === '' ? 0 : box.path.length + 1;
    const folderAt = (member: number): string =>
      paths[member]!.slice(start, Math.max(start, paths[member]!.indexOf('/', start)));
    for (const [name, group] of groupBy(members, folderAt)) {
      if (name === '') {
        for (const member of group) ofPath[member] = add('file', paths[member]!.slice(start), box, paths[member]);
        continue;
      }
      const folder = commonFolder(group.map((member) => paths[member]!));
      fill(add('folder', `${folder.slice(start)}/`, box, folder), group);
    }
  }

  for (const [index, members] of groupBy(paths.keys(), (member) => areaOf[member]!)) {
    const box = ofArea[index]!;
    if (box.kind === 'package') ofPath[members[0]!] = box;
    else fill(Object.assign(box, { path: commonFolder(members.map((member) => paths[member]!)) }), members);
  }
  for (const box of all.toReversed()) {
    if (box.kind === 'file') box.files = 1;
    if (box.parent) box.parent.files += box.files;
    if (hasAreas(box) && box !== root) box.path = commonFolder(box.children.map(({ path }) => `${path}/`));
  }
  return { root, all, ofArea, ofPath };
}

function commonFolder(paths: readonly string[]): string {
  let folder = paths[0]!.slice(0, paths[0]!.lastIndexOf('/') + 1);
  for (const path of paths) while (!path.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, '');
  return folder.slice(0, -1);
}

/** Its children are areas, and not folders and files. */
export function hasAreas(box: Box): boolean {
  return box.children[0]?.area !== undefined;
}

/** The box and those around it, outermost first, without the root. */
export function lineOf(box: Box): Box[] {
  return box.parent ? [...lineOf(box.parent), box] : [];
}

export function holds(outer: Box, inner: Box): boolean {
  let box = inner;
  while (box.depth > outer.depth) box = box.parent!;
  return box === outer;
}

/** A name that can stand alone. */
export function fullName(box: Box): string {
  if (box.kind === 'instance') return `${box.parent!.name}(${box.name})`;
  if (box.kind === 'own') return `${fullName(box.parent!)} (own files)`;
  return box.kind === 'file' ? box.path : box.kind === 'folder' ? `${box.path}/` : box.name;
}
