import { XcapServer } from '@mcx/app-server';
import { httpProxy, type HttpRequest, type HttpResponse, idms } from '@mcx/contracts';
import { documentSelectorsOf, httpPaths } from '@mcx/parameters';
import { type BenchLink, getXcapDocument, newEtag, type XcapDocument } from '@mcx/service-kit';
import { hostPort } from '@mcx/wire';
import type { XmlElement } from '@mcx/xml-security';
import type { DocumentSource, ServerUrls } from './documents/source';
import { initialConfiguration } from './documents/initial-configuration';
import { mcdataServiceConfiguration } from './documents/mcdata-service-configuration';
import { mcdataUeConfiguration } from './documents/mcdata-ue-configuration';
import { mcdataUserProfile } from './documents/mcdata-user-profile';
import { mcpttServiceConfiguration } from './documents/mcptt-service-configuration';
import { mcpttUeConfiguration } from './documents/mcptt-ue-configuration';
import { mcpttUserProfile } from './documents/mcptt-user-profile';

type Builder = (source: DocumentSource) => XmlElement;

const BUILDERS = {
  mcptt: { service: mcpttServiceConfiguration, user: mcpttUserProfile, ue: mcpttUeConfiguration },
  mcdata: { service: mcdataServiceConfiguration, user: mcdataUserProfile, ue: mcdataUeConfiguration },
};

/** One bench's CMS (TS 24.484). */
export class ConfigurationServer extends XcapServer {
  /** In the order of TS 37.579-1 table 5.5.3.12-1. */
  protected readonly documents: readonly XcapDocument[];
  private readonly initial: XcapDocument;

  constructor(link: BenchLink) {
    super(link, 'cms', link.ids.cms);
    const { service } = link.settings;
    const selectors = documentSelectorsOf(link.ids, service, link.config.quirks);
    const builders = BUILDERS[service];
    this.documents = [
      this.document(selectors.serviceConfiguration, `${service}-service-config`, builders.service),
      this.document(selectors.userProfile, `${service}-user-profile`, builders.user),
      this.document(selectors.ueConfiguration, `${service}-ue-config`, builders.ue),
    ];
    const path = link.config.parameters.px_MCX_InitialConfigServer_UriPath;
    this.initial = this.document(path.slice(1), 'mcptt-ue-init-config', initialConfiguration);
  }

  /** The UE has no token yet. */
  getInitialConfiguration(request: HttpRequest): Promise<HttpResponse> {
    return getXcapDocument([this.initial], request);
  }

  private document(selector: string, subtype: string, builder: Builder): XcapDocument {
    const { ids, config, settings } = this.link;
    const source = { ids, parameters: config.parameters, changes: settings.documents };
    const build = async (): Promise<XmlElement> => builder({ ...source, urls: await this.serverUrls() });
    return { selector, type: `application/vnd.3gpp.${subtype}+xml`, etag: newEtag(), build };
  }

  private async serverUrls(): Promise<ServerUrls> {
    const [{ authorisation, token }, { proxy }] = await Promise.all([
      this.link.request(idms.endpoints),
      this.link.request(httpProxy.endpoints),
    ]);
    return {
      authorisation: `https://${hostPort(authorisation)}${httpPaths.authorisation}`,
      token: `https://${hostPort(token)}${httpPaths.token}`,
      proxy: `https://${hostPort(proxy)}`,
    };
  }
}
