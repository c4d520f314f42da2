export type Service = 'mcptt' | 'mcdata';

export const MediaType = {
  sdp: 'application/sdp',
  mikey: 'application/mikey',
  mcpttInfo: 'application/vnd.3gpp.mcptt-info+xml',
  mcdataInfo: 'application/vnd.3gpp.mcdata-info+xml',
  mcpttLocationInfo: 'application/vnd.3gpp.mcptt-location-info+xml',
  mcdataLocationInfo: 'application/vnd.3gpp.mcdata-location-info+xml',
  mbmsUsage: 'application/vnd.3gpp.mcptt-mbms-usage-info+xml',
  mcpttAffiliationCommand: 'application/vnd.3gpp.mcptt-affiliation-command+xml',
  mcdataAffiliationCommand: 'application/vnd.3gpp.mcdata-affiliation-command+xml',
  mcdataSignalling: 'application/vnd.3gpp.mcdata-signalling',
  mcdataPayload: 'application/vnd.3gpp.mcdata-payload',
  /** MCData uses this type too. */
  signatures: 'application/vnd.3gpp.mcptt-signed+xml',
  pocSettings: 'application/poc-settings+xml',
  resourceLists: 'application/resource-lists+xml',
  xcapDiff: 'application/xcap-diff+xml',
  pidf: 'application/pidf+xml',
  simpleFilter: 'application/simple-filter+xml',
  conferenceInfo: 'application/conference-info+xml',
  regroup: 'application/vnd.3gpp.mcptt-regroup+xml',
  group: 'application/vnd.oma.poc.groups+xml',
  gmop: 'application/vnd.3gpp.GMOP+xml',
  xcapError: 'application/xcap-error+xml',
  kms: 'application/xml',
} as const;

export const Namespace = {
  mcpttInfo: 'urn:3gpp:ns:mcpttInfo:1.0',
  mcdataInfo: 'urn:3gpp:ns:mcdataInfo:1.0',
  mcpttLocationInfo: 'urn:3gpp:ns:mcpttLocationInfo:1.0',
  mcdataLocationInfo: 'urn:3gpp:ns:mcdataLocationInfo:1.0',
  mbmsUsage: 'urn:3gpp:ns:mcpttMbmsUsage:1.0',
  mcpttAffiliation: 'urn:3gpp:ns:mcpttPresInfo:1.0',
  mcdataAffiliation: 'urn:3gpp:ns:mcdataPresInfo:1.0',
  mcpttFunctionalAlias: 'urn:3gpp:ns:mcpttPresInfoFA:1.0',
  mcdataFunctionalAlias: 'urn:3gpp:ns:mcdataPresInfoFA:1.0',
  affiliationCommand: 'urn:3gpp:ns:affiliationCommand:1.0',
  signatures: 'urn:3gpp:ns:mcpttSignedDoc:1.0',
  pocSettings: 'urn:oma:params:xml:ns:poc:poc-settings',
  mcSettings: 'urn:3gpp:mcsSettings:1.0',
  resourceLists: 'urn:ietf:params:xml:ns:resource-lists',
  xcapDiff: 'urn:ietf:params:xml:ns:xcap-diff',
  gktp: 'urn:3gpp:ns:mcpttGKTP:1.0',
  pidf: 'urn:ietf:params:xml:ns:pidf',
  conferenceInfo: 'urn:ietf:params:xml:ns:conference-info',
  regroup: 'urn:3gpp:ns:preconfiguredRegroup:1.0',
  listService: 'urn:oma:xml:poc:list-service',
  groupInfo: 'urn:3gpp:ns:mcpttGroupInfo:1.0',
  xdmExtensions: 'urn:oma:xml:xdm:extensions',
  gmop: 'urn:3gpp:ns:mcpttGMOP:1.0',
  xcapError: 'urn:ietf:params:xml:ns:xcap-error',
  kms: 'urn:3gpp:ns:mcsecKMSInterface:1.0',
  kmsExtensions: 'urn:3gpp:ns:mcsecKMSInterface:extensions:1.0',
} as const;

export const Icsi = {
  mcptt: 'urn:urn-7:3gpp-service.ims.icsi.mcptt',
  mcdata: 'urn:urn-7:3gpp-service.ims.icsi.mcdata',
  mcdataSds: 'urn:urn-7:3gpp-service.ims.icsi.mcdata.sds',
  mcdataFd: 'urn:urn-7:3gpp-service.ims.icsi.mcdata.fd',
  mcdataIpConn: 'urn:urn-7:3gpp-service.ims.icsi.mcdata.ipconn',
} as const;

/** As header parameters, with the leading "+". */
export const FeatureTag = {
  icsiRef: '+g.3gpp.icsi-ref',
  mcptt: '+g.3gpp.mcptt',
  ambientListeningRelease: '+g.3gpp.mcptt.ambient-listening-call-release',
  mcdataSds: '+g.3gpp.mcdata.sds',
  mcdataFd: '+g.3gpp.mcdata.fd',
  mcdataIpConn: '+g.3gpp.mcdata.ipconn',
} as const;
