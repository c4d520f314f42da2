import type { HttpEvent } from '@mcx/contracts';
import type { Action, Template } from '@mcx/engine';
import { type Awaited, httpRequest } from '../../exchange/awaited';
import type { Bench } from '../../exchange/bench';
import type { Ue } from '../../exchange/ue';
import type { Context } from '../../messages/context';
import {
  GROUP_USAGE,
  groupCreation,
  temporaryGroupFormation,
  temporaryGroupTeardown,
} from '../../messages/http/group-management';

const CONFLICT = 409;

const toGms = (method: string, template: (context: Context) => Template): Awaited<HttpEvent> =>
  httpRequest(`${method} of a group document`, (request) => request.method === method, template);

/** The UE's own changes at the GMS, which answers them by itself. */
export class GroupManagement {
  constructor(private readonly bench: Bench) {}

  created(id: string, members: readonly string[]): Action {
    return this.bench.procedure('The UE creates a group', 'TS 24.481 6.3.2.2', async (ue) => {
      await this.creation(ue, id, (ids) =>
        toGms('PUT', (context) => groupCreation(context, { ids, members })),
      );
    });
  }

  /** Gives the URI of the new document. */
  temporaryFormed(id: string, members: readonly string[]): Action<string> {
    return this.bench.procedure('The UE forms a temporary group', 'TS 24.481 6.3.14.2', (ue) =>
      this.creation(ue, id, (ids) =>
        toGms('POST', (context) => temporaryGroupFormation(context, { ids, members })),
      ),
    );
  }

  temporaryTornDown(id: string, document: string): Action {
    const byId = `${this.bench.ids.gmsXcapRoot}/${GROUP_USAGE}/global/byGroupID/${id}`;
    return this.bench.procedure('The UE tears the temporary group down', 'TS 24.481 6.3.15.2', async (ue) => {
      await ue.sends(toGms('DELETE', () => temporaryGroupTeardown([document, byId])));
    });
  }

  /** A client may leave the ID empty at first, and repeat its request with the one that the GMS proposes. */
  private async creation(
    ue: Ue,
    id: string,
    request: (ids: string[]) => Awaited<HttpEvent>,
  ): Promise<string> {
    const first = await ue.sends(request([id, '']));
    return (first.response.status === CONFLICT ? await ue.sends(request([id])) : first).request.target;
  }
}
