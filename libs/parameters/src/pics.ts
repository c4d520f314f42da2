import { flag, NO_CASE, NO_MCVIDEO, unused } from './value-types';

const pics = (fallback: boolean, description: string): ReturnType<typeof flag> =>
  flag(fallback).describe(description);

/** What the UE says it supports. The defaults are the approved suite's. */
export const picsShape = {
  pc_MCPTTClient: pics(true, 'The UE has an MCPTT client'),
  pc_MCDataClient: pics(true, 'The UE has an MCData client'),
  pc_MCPTT_FloorRequestQueueing: pics(false, 'Its floor requests can wait in a queue'),
  pc_MCPTT_OffNetwork: pics(false, 'It makes off-network calls and sends off-network alerts'),
  pc_MCX_DisplayInfoEmergencyAlert: pics(true, 'It shows emergency alerts and their cancellation'),
  pc_MCX_DisplayInfoEmergencyCall: pics(false, 'It shows that a call is an emergency call'),
  pc_MCX_UserInitiatedPreestablishedSessionModification: pics(
    false,
    'Its user can modify a pre-established session',
  ),
  pc_MCX_EmergencyIndWithAlertInd: pics(false, 'Its emergency calls also raise an alert'),
  pc_MCX_AmbientListeningCall: pics(true, 'It can take part in ambient listening'),
  pc_MCX_KMS_RequestSecurity: pics(true, 'It signs its requests to the KMS'),
  pc_MCData_SDS: pics(false, 'It has the short data service'),
  pc_MCData_FD: pics(false, 'It has file distribution'),
  pc_MCData_IPCONN: pics(true, 'It has IP connectivity'),

  pc_MCX_Rejoin: unused(NO_CASE, pics(true, 'It can return to a call that it has left')),
  pc_MCPTT_OnDemanSeFirstToAnswerCall: unused(NO_CASE, pics(false, 'First-to-answer calls are on demand')),
  pc_MCPTT_OnDemanSeRemotePrivCall: unused(
    NO_CASE,
    pics(false, 'Remotely started private calls are on demand'),
  ),
  pc_MCPTT_PreEstablishedSeFirstToAnswerCall: unused(
    NO_CASE,
    pics(false, 'First-to-answer calls use a pre-established session'),
  ),
  pc_MCPTT_PreEstablishedSeRemotePrivCall: unused(
    NO_CASE,
    pics(false, 'Remotely started private calls use a pre-established session'),
  ),
  pc_MCData_MSFDiscoverySignalling: unused(NO_CASE, pics(false, 'It asks where the media storage is')),
  pc_MCVideoClient: unused(NO_MCVIDEO, pics(true, 'The UE has an MCVideo client')),
  pc_MCVideo_TransmissionRequestQueueing: unused(
    NO_MCVIDEO,
    pics(false, 'Its transmission requests can wait in a queue'),
  ),
};

export type Pics = Readonly<Record<keyof typeof picsShape, boolean>>;

/** Where the reference UE differs from those defaults, so that every case applies to it. */
export const referenceUePics: Partial<Pics> = { pc_MCData_SDS: true, pc_MCPTT_OffNetwork: true };
