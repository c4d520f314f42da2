/** The assigned numbers that both the reader and the writer need. */

export const LinkType = {
  BsdLoopback: 0,
  Ethernet: 1,
  RawIp: 101,
  OpenBsdLoopback: 108,
  LinuxCooked: 113,
  Ipv4: 228,
  Ipv6: 229,
  ExportedPdu: 252,
  LinuxCooked2: 276,
} as const;

export const BlockType = {
  SectionHeader: 0x0a0d0d0a,
  InterfaceDescription: 1,
  SimplePacket: 3,
  EnhancedPacket: 6,
  DecryptionSecrets: 10,
} as const;

export const BYTE_ORDER_MAGIC = 0x1a2b3c4d;

export const OptionCode = {
  End: 0,
  Comment: 1,
  InterfaceName: 2,
  TimeResolution: 9,
  TimeOffset: 14,
} as const;

export const IpProtocol = { tcp: 6, udp: 17, esp: 50 } as const;

export const TcpFlag = { Syn: 0x02, Push: 0x08, Ack: 0x10 } as const;
