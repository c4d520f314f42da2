import { z } from 'zod';
import { domainName, identity, ipAddress, text } from '../value-types';

/** Users and groups. User A is the UE; the others are simulated. */
export const userShape = {
  px_MCPTT_ID_User_A: identity('mcptt-userA-id@mcptt-op.gov').describe("MCPTT ID of the UE's user"),
  px_MCPTT_ID_User_B: identity('mcptt-userB-id@mcptt-op.gov').describe('MCPTT ID of user B'),
  px_MCPTT_ID_User_C: identity('mcptt-userC-id@mcptt-op.gov').describe('MCPTT ID of user C'),
  px_MCPTT_User_A_Alias: text('mcptt-user-A-alias').describe('Alias in the MCPTT user profile'),
  px_MCPTT_ID_FA_A: identity('mcptt-FA-A-id@mcptt-op.gov').describe("User A's MCPTT functional alias"),
  px_MCPTT_Group_A_ID: identity('mcptt-group-A@mcptt-op.gov').describe('ID of MCPTT group A'),
  px_MCPTT_Group_A_Name: text('mcptt-group-A-name').describe('Display name of MCPTT group A'),
  px_MCPTT_Group_A_preferred_VCodec: text('AMR-WB').describe('Voice codec named in the group document'),
  px_MCPTT_Group_B_ID: identity('mcptt-group-B@mcptt-op.gov').describe('ID of MCPTT group B'),
  px_MCPTT_Group_T_ID: identity('mcptt-group-T@mcptt-op.gov').describe('ID of the temporary MCPTT group'),

  px_MCData_ID_User_A: identity('mcdata-user-A-id@mcptt-op.gov').describe("MCData ID of the UE's user"),
  px_MCData_ID_User_B: identity('mcdata-user-B-id@mcptt-op.gov').describe('MCData ID of user B'),
  px_MCData_ID_User_C: identity('mcdata-user-C-id@mcptt-op.gov').describe('MCData ID of user C'),
  px_MCData_User_A_Alias: text('mcdata-user-A-alias').describe('Alias in the MCData user profile'),
  px_MCData_ID_FA_A: identity('mcdata-FA-A-id@mcptt-op.gov').describe("User A's MCData functional alias"),
  px_MCData_Group_A_ID: identity('mcdata-group-A@mcptt-op.gov').describe('ID of MCData group A'),
  px_MCData_Group_A_Name: text('mcdata-group-A-name').describe('Display name of MCData group A'),
  px_MCData_IPConnectivityEndpointAddress_B: ipAddress
    .default('127.0.0.1')
    .describe("User B's address in the MCData user profile"),

  px_MCX_DomainName_Organization_A: domainName('mcptt-op.gov').describe("Domain of the MC servers' names"),
  px_MCX_Group_A_Owner_Organization: text('mcptt-op.gov').describe('Who owns group A'),
  px_MCX_GroupCreationXUI: identity('mcx-gms@mcptt-op.gov').describe('XCAP user that creates groups'),
  px_MCX_Client_B_ID: identity('urn:uuid:cdcd34fb-c2f1-4488-a03a-6b5a5d360c47').describe(
    "User B's client ID",
  ),
  px_MCX_User_A_ParticipantType: text('first responder').describe("User A's role"),
  px_MCX_User_B_ParticipantType: text('first responder').describe("User B's role"),
  px_MCX_User_C_ParticipantType: text('first responder').describe("User C's role"),
  px_MCX_CoordinateLatitude_Client_B: z
    .number()
    .min(-90)
    .max(90)
    .default(35.74428)
    .describe("User B's latitude in degrees"),
  px_MCX_CoordinateLongitude_Client_B: z
    .number()
    .min(-180)
    .max(180)
    .default(139.69806)
    .describe("User B's longitude in degrees"),
};
