// Clean and hexagonal architecture: rings around a domain, in which imports point inward.
import { toList } from '../../../base/collections.js';
import { childOf, isInside, nameOf } from '../../../base/paths.js';
import type { Namer, Rule, Unit } from '../proposal.js';
import type { Survey } from '../survey.js';
import { type Kind, SHARED, childrenOf, findFolders, instancesOf, isOf, kind, unitOf } from './folders.js';
import { type Modules, findModules, moduleUnit, modulesApart } from './modules.js';
import { type Fit, type Preset, oneOrAll, stack } from './preset.js';

interface Ring extends Kind {
  readonly capture?: string;
}

interface Rings {
  /** Layers of peers, the outermost first. */
  readonly outer: readonly (readonly Ring[])[];
  /** What must not know of any technology, from the application inward. */
  readonly inner: readonly Ring[];
}

const APPLICATION = kind('application app use-cases usecases use_cases', 'Use cases.');
const DOMAIN_COMMENT = 'The rules of the business.';
const INFRASTRUCTURE_COMMENT = 'Databases, frameworks and other services.';
const TECHNOLOGY = /^(?:infrastructure|infra|adapters?|presentation|persistence|database|db|api|http)$/i;
const WEB_SERVER = /^(?:web-?server|server|express|fastify)$/i;
const PORT_FILE = /[.-](?:port|tokens)\.\w+$/;

export const CLEAN = presetOf({
  outer: [
    [
      kind('presentation ui web api interface interfaces', 'What users and clients talk to.'),
      kind('infrastructure infra frameworks persistence data', INFRASTRUCTURE_COMMENT),
    ],
    [kind('adapters interface-adapters controllers', 'Translates between the outside and the use cases.')],
  ],
  inner: [APPLICATION, kind('domain entities model models', DOMAIN_COMMENT)],
});

export const HEXAGONAL = presetOf({
  outer: [
    [
      { ...kind('adapters adapter', 'Connects ports to a technology.'), capture: 'adapter' },
      kind('infrastructure infra', INFRASTRUCTURE_COMMENT),
    ],
  ],
  inner: [
    APPLICATION,
    kind('ports port', 'What the application offers and needs, as interfaces.'),
    kind('domain core model', DOMAIN_COMMENT),
  ],
});

function presetOf(rings: Rings): Preset {
  return {
    wanted: [...rings.outer.flat(), ...rings.inner].map(({ names }) => names[0]).join(', '),
    fit: (project, name) => fit(rings, project, name),
  };
}

function fit(rings: Rings, project: Survey, name: Namer): Fit | undefined {
  const all = [...rings.outer.flat(), ...rings.inner, SHARED];
  const modules = findModules(project, rings.inner, all);
  const ringOf = (ring: Ring): Unit | undefined => ringUnit(project, ring, { all, modules }, name);
  const outer = rings.outer.map((peers) => withWebServer(peers.map(ringOf), project));
  const [application, ...innermost] = rings.inner.map(ringOf);
  const inner = [application && withPorts(application, project), ...innermost].filter((unit) => unit !== undefined);
  if (inner.length === 0 && !outer.flat().some(Boolean)) return undefined;

  const sharedFolders = [
    ...new Set([...outsideModules(project, SHARED, { all, modules }), ...sharedBesideModules(project, modules)]),
  ];
  const module = modules.holders.length > 0 ? moduleUnit(modules, name('module')) : undefined;
  return {
    ...stack([[module], ...outer, ...inner.map((unit) => [unit]), [unitOf(sharedFolders, SHARED, name)]]),
    forbid: [...(module ? [modulesApart(modules, module.name)] : []), ...technologyRule(project, inner, sharedFolders)],
    strays: (modules.holders.includes(project.sourceRoot) ? childrenOf(project, project.sourceRoot) : []).filter(
      (folder) => !modules.folders.includes(folder) && !isOf(folder, ...all),
    ),
    guardsCore: true,
  };
}

interface Layout {
  readonly all: readonly Kind[];
  readonly modules: Modules;
}

function outsideModules(project: Survey, wanted: Kind, { all, modules }: Layout): string[] {
  return findFolders(project, wanted, all).filter(
    (folder) => !modules.folders.some((module) => isInside(folder, module) || isInside(module, folder)),
  );
}

/** One boundary for a ring's folders in all modules, and beside them. */
function ringUnit(project: Survey, ring: Ring, layout: Layout, name: Namer): Unit | undefined {
  const inModules = layout.modules.homes.flatMap(({ pattern, folder }) =>
    project.foldersIn(folder).flatMap((child) => (isOf(child, ring) ? childOf(pattern, child) : [])),
  );
  const folders = [...outsideModules(project, ring, layout), ...new Set(inModules)];
  if (ring.capture !== undefined && inModules.length === 0)
    return instancesOf(project, folders, { ...ring, capture: ring.capture }, name);
  const unit = unitOf(folders, ring, name);
  // `*/application` would also take that part of a shared folder beside the modules.
  const except = sharedBesideModules(project, layout.modules)
    .flatMap((shared) => childrenOf(project, shared))
    .filter((folder) => inModules.some((pattern) => nameOf(pattern) === nameOf(folder)));
  return unit && except.length > 0 ? { ...unit, except } : unit;
}

function sharedBesideModules(project: Survey, { holders }: Modules): string[] {
  return holders.flatMap((holder) => childrenOf(project, holder)).filter((folder) => isOf(folder, SHARED));
}

/** Infrastructure that holds the web server has to mount the routes of its peer. */
function withWebServer(peers: readonly (Unit | undefined)[], project: Survey): readonly (Unit | undefined)[] {
  const [served, infrastructure] = peers;
  const children = toList(infrastructure?.dir).flatMap((folder) => project.foldersIn(folder));
  if (!served || !infrastructure || !children.some((child) => WEB_SERVER.test(child))) return peers;
  const comment = `${infrastructure.comment} It holds the web server, so it may import ${served.name}.`;
  return [served, { ...infrastructure, allow: [served.name], comment }];
}

/** A port or an injection token often lies beside what implements it. */
function withPorts(application: Unit, { files }: Survey): Unit {
  if (!files.some((file) => PORT_FILE.test(file))) return application;
  const comment = `${application.comment} They may import a port or an injection token wherever it lies.`;
  return { ...application, allow: [{ path: '**/*[.-]{port,tokens}.*' }], comment };
}

function technologyRule(project: Survey, inner: readonly Unit[], sharedFolders: readonly string[]): Rule[] {
  const folders = sharedFolders.flatMap((folder) => childrenOf(project, folder));
  const technical = folders.filter((folder) => TECHNOLOGY.test(nameOf(folder)));
  if (technical.length === 0 || inner.length === 0) return [];
  return [
    {
      name: 'core-knows-no-technology',
      from: inner.map((unit) => unit.name),
      to: { path: oneOrAll(technical) },
      reason: 'Reach it through a port.',
      comment: 'Shared code lies below the domain, but these parts of it are for the outer layers.',
    },
  ];
}
