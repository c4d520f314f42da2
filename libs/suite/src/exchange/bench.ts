import type { BenchSettings, Command } from '@mcx/contracts';
import { type Action, action } from '@mcx/engine';
import { type Config, frontEndOf, type Identities, identitiesOf, type SipNeed } from '@mcx/parameters';
import type { Service, UpperTester } from '@mcx/upper-tester';
import { fullKnowledge, type Knowledge } from '../messages/context';
import type { Traffic } from './traffic';
import { Ue } from './ue';

/** The network functions of one bench. */
export interface Network {
  request<Request, Response>(
    command: Command<Request, Response>,
    ...request: [Request] extends [undefined] ? [] : [request: Request]
  ): Promise<Response>;
}

/** What procedures work with: the network to command, the UE's traffic, and its user. */
export class Bench {
  readonly config: Config;
  readonly service: Service;
  readonly ids: Identities;
  readonly knowledge: Knowledge;

  constructor(
    { config, service }: BenchSettings,
    readonly network: Network,
    readonly traffic: Traffic,
    readonly user: UpperTester,
  ) {
    this.config = config;
    this.service = service;
    this.ids = identitiesOf(config.parameters, service);
    this.knowledge = fullKnowledge(config, service);
  }

  /** An action that follows a procedure of TS 37.579-1, given by its clause or table there. */
  procedure<Result>(title: string, clause: string, run: (ue: Ue) => Promise<Result>): Action<Result> {
    const source = clause.startsWith('TS ') ? clause : `TS 37.579-1 ${clause}`;
    return action(title, (scope) => run(new Ue(this, scope, source)));
  }

  /** Ends a case that left a need unstated as an error, where the UE would seem to have sent nothing. */
  relyOn(need: SipNeed): void {
    const refusal = frontEndOf(this.config).refuses[need];
    if (refusal) throw new Error(`${refusal}; the case must state that it needs ${need}`);
  }

  /** A wait that exists only for a radio or a person. */
  scaled(specifiedMs: number): number {
    return specifiedMs * this.config.limits.waitScale;
  }
}
