import { MediaType } from '@mcx/bodies';
import { KeyPurpose } from '@mcx/mikey-sakke';
import { mediaType, type SipRequest } from '@mcx/sip';
import { CallServices } from '../call-services/call-services';
import { Calls } from '../calls/calls';
import type { Client } from '../client';
import { AreaRules } from '../location/area-rules';
import { Mbms } from '../mbms/mbms';
import { Affiliations } from './affiliations';
import { FunctionalAliases } from './functional-aliases';
import { Location } from './location';
import { mcpttInfoOf } from './parts';
import { obeyRemoteCall, REMOTE_CALL_REQUEST } from './remote-group-calls';
import { ShortData } from './short-data';

/** What a signed-on client can do. From its creation on, it takes the network's requests. */
export class Features {
  readonly calls: Calls;
  readonly callServices?: CallServices;
  readonly affiliations: Affiliations;
  readonly aliases: FunctionalAliases;
  readonly shortData: ShortData;
  readonly areaRules: AreaRules;
  private readonly location: Location;
  private readonly mbms: Mbms;

  constructor(readonly client: Client) {
    this.location = new Location(client);
    this.calls = new Calls(client, this.location);
    if (client.service === 'mcptt') this.callServices = new CallServices(client, this.calls, this.location);
    this.affiliations = new Affiliations(client);
    this.aliases = new FunctionalAliases(client);
    this.shortData = new ShortData(client);
    this.areaRules = new AreaRules(client, this.aliases, this.affiliations);
    this.mbms = new Mbms(client, this.calls);
    client.sip.handlers.set('MESSAGE', (request) => this.receiveMessage(request));
    if (client.service === 'mcptt') client.sip.handlers.set('INVITE', (invite) => this.calls.receive(invite));
  }

  private receiveMessage(request: SipRequest): void {
    const { client } = this;
    const { server, keyring, configuration, display, provisioning } = client;
    const parts = server.open(request);
    // A key on its own is a new CSK (TS 24.379 7.2.5).
    if (mediaType(request) === MediaType.mikey) {
      server.csk = keyring.open(parts.mikey, KeyPurpose.Csk, configuration.serverUri);
    }
    this.location.receive(request, parts);
    this.mbms.receive(request, parts);
    this.affiliations.receiveCommand(parts);
    this.callServices?.receiveMessage(parts);
    if (client.service === 'mcdata') this.shortData.receive(parts);

    const info = mcpttInfoOf(parts);
    this.areaRules.receive(info);
    const { alert, callingUserId: user } = info;
    if (alert !== undefined && user !== undefined) {
      const check = alert ? 'emergencyAlert' : 'emergencyAlertCancelled';
      display.show({ check, user }, { visible: provisioning.pics.pc_MCX_DisplayInfoEmergencyAlert });
    }
    if (info.requestType === REMOTE_CALL_REQUEST) {
      client.lifetime.runAfterDrain(() => obeyRemoteCall(client, this.calls, info));
    }
    client.sip.respond(request, 200);
  }
}
