import { NO_CASE, NO_MCVIDEO, text, unused } from '../value-types';
import { bearerId } from './access';

const unusedText =
  (reason: string) =>
  (fallback: string, description: string): ReturnType<typeof text> =>
    unused(reason, text(fallback)).describe(description);

const spare = unusedText(NO_CASE);
const video = unusedText(NO_MCVIDEO);

/** The rest of clause 9: read, so that a complete list is accepted, and reported as unused. */
export const unusedShape = {
  px_MCPTT_ID_User_D: spare('mcptt-user-D-id@mcptt-op.gov', 'MCPTT ID of user D'),
  px_MCData_ID_User_D: spare('mcdata-user-D-id@mcptt-op.gov', 'MCData ID of user D'),
  px_MCData_Group_B_ID: spare('mcdata-group-B@mcptt-op.gov', 'ID of MCData group B'),
  px_MCData_Group_T_ID: spare('mcdata-group-T@mcptt-op.gov', 'ID of the temporary MCData group'),
  px_MCX_SIP_PrivateUserId_B: spare('user-b@ims.example.org', "User B's IMPI"),
  px_MCX_SIP_PublicUserId_C: spare('sip:user-c@ims.example.org', "User C's IMPU"),
  px_MCX_IPCAN_DedicatedEpsBearerId_MCData: unused(NO_CASE, bearerId(10)).describe(
    'The bearer of MCData media',
  ),

  px_MCVideo_ID_User_A: video('mcvideo-user-A-id@mcptt-op.gov', "MCVideo ID of the UE's user"),
  px_MCVideo_ID_User_B: video('mcvideo-user-B-id@mcptt-op.gov', 'MCVideo ID of user B'),
  px_MCVideo_ID_User_C: video('mcvideo-user-C-id@mcptt-op.gov', 'MCVideo ID of user C'),
  px_MCVideo_ID_User_D: video('mcvideo-user-D-id@mcptt-op.gov', 'MCVideo ID of user D'),
  px_MCVideo_User_A_Alias: video('mcvideo-user-A-alias', 'Alias in the MCVideo user profile'),
  px_MCVideo_ID_FA_A: video('mcvideo-FA-A-id@mcptt-op.gov', "User A's MCVideo functional alias"),
  px_MCVideo_Group_A_ID: video('mcvideo-group-A@mcptt-op.gov', 'ID of MCVideo group A'),
  px_MCVideo_Group_A_Name: video('mcvideo-group-A-name', 'Display name of MCVideo group A'),
  px_MCVideo_Group_B_ID: video('mcvideo-group-B@mcptt-op.gov', 'ID of MCVideo group B'),
  px_MCVideo_Group_T_ID: video('mcvideo-group-T@mcptt-op.gov', 'ID of the temporary MCVideo group'),
  px_MCX_IPCAN_DedicatedEpsBearerId_MCVideo: unused(NO_MCVIDEO, bearerId(9)).describe(
    'The bearer of MCVideo media',
  ),
};
