import {
  MediaType,
  Namespace,
  type NewGroup,
  readNewGroup,
  readRegroupCreation,
  writeRegroupCreationResponse,
} from '@mcx/bodies';
import type { HttpRequest, HttpResponse } from '@mcx/contracts';
import type { Identities } from '@mcx/parameters';
import {
  entryCovers,
  newEtag,
  ok,
  parseTarget,
  percentDecoded,
  refusal,
  type XcapDocument,
} from '@mcx/service-kit';
import { mediaType } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { elementsOf, parseXml, serializeXml, type XmlElement } from '@mcx/xml-security';

const USAGE = 'org.openmobilealliance.groups';
const MAX_GROUPS = 100;
const xcapError = elementsOf(Namespace.xcapError);

interface CreatedGroup extends NewGroup {
  /** In the users tree, and by its ID in the global tree (TS 24.481 7.2.10.2). */
  readonly documents: readonly XcapDocument[];
}

const empty = (status: number, etag?: string): HttpResponse => ({
  status,
  headers: etag === undefined ? [] : [{ name: 'ETag', value: `"${etag}"` }],
  body: Buffer.alloc(0),
});

/** The groups and temporary groups that the UE creates and deletes (TS 24.481 6.3.2, 6.3.5, 6.3.14, 6.3.15). */
export class CreatedGroups {
  private groups: CreatedGroup[] = [];

  constructor(
    private readonly ids: Identities,
    private readonly creationXui: string,
  ) {}

  get documents(): XcapDocument[] {
    return this.groups.flatMap(({ documents }) => documents);
  }

  /** The temporary group that this group is a part of. */
  temporaryGroupOf(group: string): NewGroup | undefined {
    return this.groups.find(({ constituents }) => constituents?.includes(group));
  }

  /** Undefined for a request that neither creates nor deletes such a group. */
  handle(request: HttpRequest): HttpResponse | undefined {
    const path = parseTarget(request.target).path.slice(1);
    const known = this.groups.find(({ documents }) =>
      documents.some(
        ({ selector }) => !path.endsWith('/') && entryCovers(path, this.ids.gmsXcapRoot, selector),
      ),
    );
    if (request.method === 'DELETE') return known && this.delete(known);
    if (request.method !== 'PUT' && request.method !== 'POST') return undefined;
    const segments = path.split('/').map(percentDecoded);
    const [usage, tree, xui, name, ...rest] = segments;
    if (usage !== USAGE || tree !== 'users' || !name || rest.length > 0) return undefined;
    if (xui !== this.creationXui) return refusal(403, `groups are created under the XUI ${this.creationXui}`);
    if (known) return refusal(403, 'that document exists, and cannot be replaced');
    return this.create(request, segments.join('/'));
  }

  private create(request: HttpRequest, selector: string): HttpResponse {
    const temporary = request.method === 'POST';
    const type = temporary ? MediaType.gmop : MediaType.group;
    if (mediaType(request)?.toLowerCase() !== type.toLowerCase())
      return refusal(415, `the body must be ${type}`);
    const { value, defect } = tryDecode(() => {
      const body = parseXml(request.body);
      const root = temporary ? readRegroupCreation(body) : body;
      return { root, group: readNewGroup(root) };
    });
    if (defect) return refusal(400, defect.reason);
    const { root, group } = value;
    if (group.id === '' || this.holds(group.id)) return this.conflict(this.ids.groups[temporary ? 'T' : 'B']);
    const obstacle = this.obstacleTo(group, temporary);
    if (obstacle !== undefined) return refusal(403, obstacle);
    const etag = this.store(group, selector, root);
    return temporary ? ok(type, serializeXml(writeRegroupCreationResponse(etag))) : empty(201, etag);
  }

  private obstacleTo({ constituents = [] }: NewGroup, temporary: boolean): string | undefined {
    if (this.groups.length >= MAX_GROUPS) return `no more than ${MAX_GROUPS} groups can be created`;
    if (temporary !== constituents.length > 0) return 'a group has constituents if and only if GMOP forms it';
    const unfit = constituents.find((id) => !this.holds(id) || this.temporaryGroupOf(id));
    return unfit && `${unfit} is unknown, or is regrouped already`;
  }

  private store(group: NewGroup, selector: string, root: XmlElement): string {
    const etag = newEtag();
    const documents = [selector, `${USAGE}/global/byGroupID/${group.id}`].map((each) => ({
      selector: each,
      type: MediaType.group,
      etag,
      build: () => root,
    }));
    this.groups.push({ ...group, documents });
    return etag;
  }

  private delete(group: CreatedGroup): HttpResponse {
    if (this.temporaryGroupOf(group.id)) return refusal(403, `${group.id} is a part of a temporary group`);
    this.groups = this.groups.filter((each) => each !== group);
    return empty(200);
  }

  private holds(id: string): boolean {
    return id === this.ids.groups.A || this.groups.some((group) => group.id === id);
  }

  /** Proposes an ID that is free (RFC 4825 11). */
  private conflict(preferred: string): HttpResponse {
    const id = this.holds(preferred) ? `group-${newEtag()}@${this.ids.domain}` : preferred;
    const exists = xcapError('exists', [xcapError('alt-value', id)], { field: 'group/list-service/@uri' });
    const error = xcapError('xcap-error', [xcapError('uniqueness-failure', [exists])]);
    return { ...ok(MediaType.xcapError, serializeXml(error)), status: 409 };
  }
}
