/** TS 24.380 8.2.3.12. */
export const Source = {
  FloorParticipant: 0,
  ParticipatingFunction: 1,
  ControllingFunction: 2,
  NonControllingFunction: 3,
} as const;

/** Bits A to I of TS 24.380 table 8.2.3.15-2. */
export const FloorIndicator = {
  Normal: 0x8000,
  Broadcast: 0x4000,
  System: 0x2000,
  Emergency: 0x1000,
  ImminentPeril: 0x0800,
  QueueingSupported: 0x0400,
  DualFloor: 0x0200,
  TemporaryGroup: 0x0100,
  MultiTalker: 0x0080,
} as const;

/** Reject Cause in a Floor Deny, TS 24.380 8.2.6.2. */
export const DenyCause = {
  AnotherClientHasPermission: 1,
  InternalError: 2,
  OnlyOneParticipant: 3,
  RetryAfterNotExpired: 4,
  ReceiveOnly: 5,
  NoResources: 6,
  QueueFull: 7,
  Other: 255,
} as const;

/** Reject Cause in a Floor Revoke, TS 24.380 8.2.10.2. */
export const RevokeCause = {
  OnlyOneClient: 1,
  MediaBurstTooLong: 2,
  NoPermission: 3,
  PreEmpted: 4,
  NoResources: 6,
  Other: 255,
} as const;

/** The positions that are no place in the queue, TS 24.380 8.2.3.5. */
export const QueuePosition = { NotQueued: 254, Undisclosed: 255 } as const;

/** TS 24.380 table 8.2.3.21-3. */
export const LocationType = {
  NotProvided: 0,
  Ecgi: 1,
  TrackingArea: 2,
  PlmnId: 3,
  MbmsServiceArea: 4,
  MbsfnAreaId: 5,
  Coordinates: 6,
  Altitude: 7,
} as const;

/** TS 24.380 8.3.3.3. */
export const SessionType = { None: 0, Private: 1, Prearranged: 3, Chat: 4 } as const;

/** TS 24.380 8.3.3.6. */
export const AnswerState = { Unconfirmed: 0, Confirmed: 1 } as const;

/** TS 24.380 8.3.3.8. */
export const ReasonCode = {
  Accepted: 0,
  Busy: 1,
  NotAccepted: 2,
  MikeyAuthenticationFailed: 3,
  IntegrityCheckFailed: 4,
  XmlDecryptionFailed: 5,
} as const;
