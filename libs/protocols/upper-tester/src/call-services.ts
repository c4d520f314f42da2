// What a user does and sees around calls: alerts, call-backs, conference state and regrouping.
import { z } from 'zod';

export const URGENCIES = ['low', 'normal', 'high'] as const;
export type Urgency = (typeof URGENCIES)[number];

const none = z.object({});
const text = z.string();
const list = z.array(text).min(1);
const urgency = z.enum(URGENCIES);

export const callServiceActionSchemas = {
  raiseAlert: z.object({ group: text }),
  cancelAlert: z.object({ group: text }),
  requestCallBack: z.object({ user: text, urgency }),
  cancelCallBack: z.object({ user: text }),
  /** The commencement mode is the client's to know. */
  callBack: z.object({ user: text }),
  followConference: none,
  unfollowConference: none,
  /** The client chooses the ID of the regroup. */
  regroup: z.object({ preconfiguredGroup: text, of: z.enum(['groups', 'users']), members: list }),
  removeRegroup: z.object({ regroup: text }),
  createGroup: z.object({ group: text, members: list }),
  createTemporaryGroup: z.object({ group: text, constituents: list }),
  removeTemporaryGroup: z.object({ group: text }),
};

export const callServiceCheckSchemas = { callBackRequest: z.object({ user: text, urgency }) };

type DetailsOf<Schemas> = {
  [Name in keyof Schemas]: Schemas[Name] extends z.ZodObject<infer Shape>
    ? { [Key in keyof Shape]: z.output<Shape[Key]> }
    : never;
};
type Wording<Details> = { [Name in keyof Details]: (details: Details[Name]) => string };

export type CallServiceActions = DetailsOf<typeof callServiceActionSchemas>;
export type CallServiceChecks = DetailsOf<typeof callServiceCheckSchemas>;

export const callServiceSentences: Wording<CallServiceActions> = {
  raiseAlert: ({ group }) => `Send an emergency alert to ${group}, without a call`,
  cancelAlert: ({ group }) => `Cancel your emergency alert to ${group}`,
  requestCallBack: ({ user, urgency }) => `Ask ${user} to call back, with ${urgency} urgency`,
  cancelCallBack: ({ user }) => `Cancel the request that ${user} call back`,
  callBack: ({ user }) =>
    `Call ${user} back as requested, with floor control, without implicit floor request`,
  followConference: () => 'Follow who takes part in the group call',
  unfollowConference: () => 'Stop following who takes part in the group call',
  regroup: ({ preconfiguredGroup, of, members }) =>
    `Regroup the ${of} ${members.join(', ')}, using the preconfigured group ${preconfiguredGroup}`,
  removeRegroup: ({ regroup }) => `Remove the regroup ${regroup}`,
  createGroup: ({ group, members }) =>
    `Create the MCPTT group ${group} with the members ${members.join(', ')}`,
  createTemporaryGroup: ({ group, constituents }) =>
    `Form the temporary group ${group} from ${constituents.join(', ')}`,
  removeTemporaryGroup: ({ group }) => `Tear down the temporary group ${group}`,
};

export const callServicePhrases: Wording<CallServiceChecks> = {
  callBackRequest: ({ user, urgency }) => `that ${user} asks to be called back, with ${urgency} urgency`,
};
