import type { KeyMaterial } from '@mcx/mikey-sakke';
import { commandsOf } from './command';
import type { HttpOutcome, HttpRequest } from './http';
import { deliverSip } from './sip-core';

const cmsCommand = commandsOf('cms');

export const cms = {
  deliverSip: deliverSip('cms'),
  http: cmsCommand<HttpRequest, HttpOutcome>('http'),
  initialConfiguration: cmsCommand<HttpRequest, HttpOutcome>('initialConfiguration'),
};

const gmsCommand = commandsOf('gms');

export const gms = {
  deliverSip: deliverSip('gms'),
  http: gmsCommand<HttpRequest, HttpOutcome>('http'),
  /** Sends the NOTIFY with the current GMKs, which is held back until a case asks for it. */
  notifyKeys: gmsCommand('notifyKeys'),
  keysSubscribed: gmsCommand<undefined, boolean>('keysSubscribed'),
  /** Regroups groups A and B into the temporary group, and notifies the change of group A's document. */
  regroup: gmsCommand('regroup'),
  /** Notifies what the UE's own regrouping, or its end, has changed in group A's document. */
  notifyGroup: gmsCommand('notifyGroup'),
  /** The GMK of a group; undefined for a group that the GMS does not hold. */
  groupKey: gmsCommand<{ readonly group: string }, KeyMaterial | undefined>('groupKey'),
};
