import { MediaType } from '@mcx/bodies';
import { cseqOf, formatCSeq, setHeader, type SipMessage } from '@mcx/sip';
import {
  dropped,
  eachElement,
  editText,
  editValue,
  hidden,
  inInfo,
  inSdp,
  inSip,
  labelOf,
  lastBitFlipped,
  replacing,
  without,
  withoutElement,
  withoutPart,
  withoutSdpLine,
} from '../edits';
import { fault } from './fault';

function skipSequenceNumber(message: SipMessage): SipMessage {
  const { sequence, method } = cseqOf(message);
  return setHeader(message, 'CSeq', formatCSeq({ sequence: sequence + 1, method }));
}

export const callFaults = {
  'malformed-invite': fault('A header line of the INVITE has no colon', {
    sipBytes: (bytes, message) =>
      labelOf(message) === 'INVITE'
        ? editText(bytes, (text) => text.replace(/(\r\nMax-Forwards):/i, '$1'))
        : bytes,
  }),
  'no-accept-contact': fault('The INVITE has no Accept-Contact', inSip('INVITE', without('Accept-Contact'))),
  'wrong-preferred-service': fault(
    'The INVITE names the MMTel service',
    inSip('INVITE', replacing('P-Preferred-Service', 'mcptt', 'mmtel')),
  ),
  'manual-mode-ignored': fault(
    'The INVITE asks for automatic commencement when the user wants manual',
    inSip('INVITE', replacing('Answer-Mode', 'Manual', 'Auto')),
  ),
  'no-ack': fault('A 200 to an INVITE is not acknowledged', inSip('ACK', dropped)),
  'bye-skips-cseq': fault('The CSeq of a BYE is one too high', inSip('BYE', skipSequenceNumber)),
  'bye-without-route': fault('A BYE ignores the route set', inSip('BYE', without('Route'))),
  'bye-unanswered': fault('A BYE gets no response', inSip('200 BYE', dropped)),
  'upgrade-without-resource-priority': fault(
    'A re-INVITE has no Resource-Priority',
    inSip('re-INVITE', without('Resource-Priority')),
  ),
  'answer-without-feature-tags': fault(
    'The Contact of the 200 to an INVITE has no MCPTT feature tags',
    inSip('200 INVITE', replacing('Contact', /;\+g\.3gpp[^;]*/g, '')),
  ),
  'answer-without-session-timer': fault(
    'The 200 to an INVITE has no Session-Expires',
    inSip('200 INVITE', without('Session-Expires')),
  ),
  'decline-without-warning': fault(
    'The 480 of a declined call has no Warning',
    inSip('480 INVITE', without('Warning')),
  ),
  'no-ringing': fault('A private call with manual commencement gets no 180', inSip('180 INVITE', dropped)),

  'mcptt-info-out-of-order': fault(
    'The elements of mcptt-info in the INVITE are not in schema order',
    inInfo(
      'INVITE',
      eachElement('mcptt-Params', (params) => ({ ...params, children: params.children.toReversed() })),
    ),
  ),
  'empty-client-id': fault(
    'The client ID in the INVITE is empty',
    inInfo(
      'INVITE',
      editValue('mcptt-client-id', () => ''),
    ),
  ),
  'wrong-session-type': fault(
    'A pre-arranged group call is requested as a chat call',
    inInfo(
      'INVITE',
      editValue('session-type', (type) => (type === 'prearranged' ? 'chat' : type)),
    ),
  ),
  'plaintext-group-id': fault('The mcptt-info of the INVITE is not encrypted', {
    protection: (options, occasion) => (occasion === 'INVITE' ? { ...options, encrypt: false } : options),
  }),
  'unsigned-invite': fault('The XML of the INVITE is not signed', {
    protection: (options, occasion) => (occasion === 'INVITE' ? { ...options, sign: false } : options),
  }),
  'no-emergency-indicator': fault(
    'The INVITE of an emergency call lacks emergency-ind',
    inInfo('INVITE', withoutElement('emergency-ind')),
  ),
  'emergency-never-cancelled': fault(
    'The re-INVITE that should cancel an emergency still has emergency-ind true',
    inInfo(
      're-INVITE',
      editValue('emergency-ind', () => 'true'),
    ),
  ),
  'no-broadcast-indicator': fault(
    'The INVITE of a broadcast call lacks broadcast-ind',
    inInfo('INVITE', withoutElement('broadcast-ind')),
  ),
  'no-associated-group': fault(
    'The INVITE for a temporary group lacks associated-group-id',
    inInfo('INVITE', withoutElement('associated-group-id')),
  ),
  'answer-without-mcptt-info': fault(
    'The 200 to an INVITE has no mcptt-info',
    withoutPart('200', MediaType.mcpttInfo),
  ),

  'unprotected-media-profile': fault('The offer has RTP/AVP', {
    sdp: (sdp, role) =>
      role === 'offer'
        ? {
            ...sdp,
            media: sdp.media.map((media) => ({ ...media, protocol: media.protocol.replace('SAVP', 'AVP') })),
          }
        : sdp,
  }),
  'narrowband-codec': fault(
    'The offer has AMR instead of AMR-WB',
    inSdp('offer', (line) => line.replace('AMR-WB/16000', 'AMR/8000')),
  ),
  'no-implicit-request': fault(
    'The offer lacks mc_implicit_request',
    inSdp('offer', (line) => line.replace(';mc_implicit_request', '')),
  ),
  'answer-without-speech-title': fault('The SDP answer lacks i=speech', withoutSdpLine('answer', 'i=')),
  'answer-changes-priority': fault(
    'The SDP answer does not repeat the offered mc_priority',
    inSdp('answer', (line) => line.replace(/mc_priority=\d+/, 'mc_priority=7')),
  ),

  'private-call-without-key': fault(
    'The offer of a private call brings no PCK',
    withoutSdpLine('offer', 'a=key-mgmt'),
  ),
  'bad-pck-signature': fault('The ECCSI signature of a PCK does not verify', {
    mikey: (bytes, kind) => (kind === 'pck' ? lastBitFlipped(bytes) : bytes),
  }),
  'private-call-without-callee': fault(
    'The INVITE of a private call has no resource-lists',
    withoutPart('INVITE', MediaType.resourceLists),
  ),
  'ambient-listening-both-ways': fault(
    'The offer of an ambient listening call is sendrecv',
    inSdp('offer', (line) => line.replace(/^a=(send|recv)only$/, 'a=sendrecv')),
  ),
  'ambient-listening-shown': fault('The user who is listened to is told of the call', {
    indication: (visible, { check }) => visible || check === 'callEstablished',
  }),
  'incoming-call-not-shown': fault('The user is not told of an incoming call', hidden('incomingCall')),

  'no-ice-candidates': fault(
    'The offer for a pre-established session has no candidates',
    withoutSdpLine('offer', 'a=candidate'),
  ),
  'refer-without-target-dialog': fault(
    'A REFER has no Target-Dialog',
    inSip('REFER', without('Target-Dialog')),
  ),
  'refer-with-subscription': fault('A REFER lacks Refer-Sub: false', inSip('REFER', without('Refer-Sub'))),
};
