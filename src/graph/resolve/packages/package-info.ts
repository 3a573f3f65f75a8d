export type DependencyKind = 'prod' | 'dev' | 'peer' | 'optional';

/** One package.json. */
export interface PackageInfo {
  readonly folder: string;
  readonly name?: string;
  readonly isPrivate?: boolean;
  readonly declares: Readonly<Record<DependencyKind, readonly string[]>>;
  /** Its `engines`: the programs that it runs in. */
  readonly engines?: readonly string[];
}
