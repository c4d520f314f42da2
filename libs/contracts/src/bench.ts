import type { Config } from '@mcx/parameters';
import type { Service } from '@mcx/upper-tester';
import type { LiveSettings } from './live';

/** What a case changes in the default configuration and group documents. */
export interface DocumentChanges {
  /**
   * Keeps only these rules about areas: the user profile's for the alias, which the user then cannot override, its
   * rules for affiliation, or areas in the group document. The user is not affiliated implicitly.
   */
  readonly areaRules?: 'alias' | 'affiliation' | 'group' | 'none';
  /** The group lets two users talk at once. */
  readonly multiTalker?: boolean;
  /** The group has `preconfigured-group-use-only` true. */
  readonly preconfiguredUseOnly?: boolean;
  /** The user profile has `allow-automatic-commencement` false. */
  readonly noAutomaticCommencement?: boolean;
  /** The MCData service configuration has no control plane limit, so every SDS goes by signalling. */
  readonly sdsOverSignalling?: boolean;
}

/** One UE's share of the network: its parameters, and with them its ports, keys and documents. */
export interface BenchSettings {
  /** Unique, and usable as one token of a bus subject. */
  readonly id: string;
  /** Of a lab's configured bench, which outlives the case. */
  readonly name?: string;
  /** For the logs. */
  readonly traceId?: string;
  readonly config: Config;
  readonly service: Service;
  readonly documents: DocumentChanges;
  /** On a bench of a live network, where every function answers by itself. */
  readonly live?: LiveSettings;
}
