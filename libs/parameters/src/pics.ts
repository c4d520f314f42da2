import { flag } from './value-types';

/** What the UE says it supports. The defaults are the approved suite's. */
export const picsShape = {
  pc_MCPTTClient: flag(true),
  pc_MCDataClient: flag(true),
  pc_MCPTT_FloorRequestQueueing: flag(false),
  pc_MCX_DisplayInfoEmergencyAlert: flag(true),
  pc_MCX_DisplayInfoEmergencyCall: flag(false),
  pc_MCX_UserInitiatedPreestablishedSessionModification: flag(false),
  pc_MCX_EmergencyIndWithAlertInd: flag(false),
  pc_MCX_AmbientListeningCall: flag(true),
  pc_MCX_KMS_RequestSecurity: flag(true),
  pc_MCData_SDS: flag(false),
  pc_MCData_FD: flag(false),
  pc_MCData_IPCONN: flag(true),
};

export type Pics = Readonly<Record<keyof typeof picsShape, boolean>>;

/** Where the reference UE differs from those defaults, so that every case applies to it. */
export const referenceUePics: Partial<Pics> = { pc_MCData_SDS: true };
