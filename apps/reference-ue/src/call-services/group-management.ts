import { MediaType, writeNewGroup, writeRegroupCreation } from '@mcx/bodies';
import { serializeXml, type XmlElement } from '@mcx/xml-security';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import { HttpClient, type HttpRequest } from '../startup/http-client';

const SUCCESS = [200, 201, 204];

/** The group management client's changes at the GMS (TS 24.481 6.3.2.2, 6.3.14.2, 6.3.15.2). */
export class GroupManagement {
  private http?: HttpClient;

  constructor(private readonly client: Client) {}

  create(id: string, members: string[]): void {
    this.send('PUT', id, { type: MediaType.group, xml: writeNewGroup({ id, members }) });
  }

  formTemporary(id: string, constituents: string[]): void {
    this.client.documents.requirePermission('regroup');
    const xml = writeRegroupCreation(writeNewGroup({ id, constituents }));
    this.send('POST', id, { type: MediaType.gmop, xml });
  }

  tearDown(id: string): void {
    this.client.documents.requirePermission('regroup');
    this.send('DELETE', id);
  }

  private send(
    method: HttpRequest['method'],
    group: string,
    content?: { type: string; xml: XmlElement },
  ): void {
    const { configuration, accessToken, lifetime } = this.client;
    const xui = configuration.groupCreationXui ?? fail('the initial configuration lacks group-creation-XUI');
    const root = configuration.gmsXcapRoot.replace(/\/$/, '');
    const http = (this.http ??= new HttpClient(this.client));
    const request = {
      method,
      url: `${root}/org.openmobilealliance.groups/users/${xui}/${encodeURIComponent(group)}.xml`,
      headers: { Authorization: `Bearer ${accessToken}`, ...(content && { 'Content-Type': content.type }) },
      body: content && serializeXml(content.xml),
      proxy: configuration.httpProxy,
    };
    lifetime.run(() => http.send(request, SUCCESS));
  }
}
