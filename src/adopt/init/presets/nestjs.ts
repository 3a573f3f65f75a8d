// NestJS: features that use one another's services and data shapes, and keep the rest to themselves.
import { childOf } from '../../../base/paths.js';
import type { Namer, Rule, Unit } from '../proposal.js';
import type { Survey } from '../survey.js';
import { childrenOf, isOf, kind } from './folders.js';
import { type Fit, type Preset, oneOrAll, stack } from './preset.js';

const SHARED = kind(
  'shared common core config configs database utils lib libs helpers constants types interfaces enums ' +
    'decorators exceptions filters guards interceptors middleware middlewares pipes',
  'Shared code, which knows no feature.',
);
const SEEDS = kind('seeds seeders migrations', 'Fills and migrates the tables of any feature.');
const EXPORTED = [
  '**/*.{module,service,guard,decorator,pipe,interceptor,filter,mapper}.*',
  '**/*.{dto,entity,schema,model,interface,type,types,enum,constant,constants,event,exception,error}.*',
  '**/{domain,dto,dtos,entities,enums,interfaces,types,constants,events}/**',
  '!**/*.{controller,repository}.*',
];
const SETTINGS_TYPE = /config\.(?:type|interface)\.\w+$/;
const CONTROLLERS_USE_SERVICES: Rule = {
  name: 'controllers-use-services',
  from: { role: 'controller' },
  to: { role: 'repository' },
  reason: 'A controller reaches data through a service.',
  comment: 'This holds inside a feature too.',
};

export const NESTJS: Preset = { wanted: 'folders with *.module.ts files', fit };

function fit(project: Survey, name: Namer): Fit | undefined {
  const { files, sourceRoot } = project;
  const has = (suffix: string): boolean => files.some((file) => file.includes(`.${suffix}.`));
  const holder = ['modules', 'features'].find((folder) => project.foldersIn(sourceRoot).includes(folder));
  const home = holder === undefined ? sourceRoot : childOf(sourceRoot, holder);
  if (!(has('module') || has('service')) || project.foldersIn(home).length === 0) return undefined;

  const own = name('feature');
  const feature: Unit = {
    name: own,
    dir: childOf(home, '<feature>'),
    allow: [{ boundary: own, role: 'exported' }],
    comment: "Each folder is a feature. Another feature's controllers, repositories and other files are its own.",
  };
  const top = childrenOf(project, sourceRoot);
  const shared = top.filter((folder) => isOf(folder, SHARED));
  const seeds = [...top, ...shared.flatMap((at) => childrenOf(project, at))].filter((folder) => isOf(folder, SEEDS));
  const isGuarded = has('controller') && has('repository');
  return {
    ...stack([[seedsUnit(seeds, name)], [feature], [sharedUnit(project, shared, own, name)]]),
    roles: {
      exported: EXPORTED,
      ...(isGuarded && { controller: '**/*.controller.*', repository: '**/*.repository.*' }),
    },
    forbid: isGuarded ? [CONTROLLERS_USE_SERVICES] : [],
  };
}

/** `standalone`, since features may import the `database` folder around them. */
function seedsUnit(folders: readonly string[], name: Namer): Unit | undefined {
  if (folders.length === 0) return undefined;
  return { name: name('seeds'), dir: oneOrAll(folders), standalone: true, comment: SEEDS.comment };
}

function sharedUnit({ files }: Survey, folders: readonly string[], feature: string, name: Namer): Unit | undefined {
  if (folders.length === 0) return undefined;
  const unit = { name: name('shared'), dir: oneOrAll(folders), comment: SHARED.comment };
  if (!files.some((file) => SETTINGS_TYPE.test(file))) return unit;
  // A typed ConfigService needs one type that gathers the settings of all features.
  const allow = [{ boundary: feature, path: '**/*config.{type,interface}.*' }];
  return { ...unit, allow, comment: 'Shared code. Of a feature it may import only the type of its settings.' };
}
