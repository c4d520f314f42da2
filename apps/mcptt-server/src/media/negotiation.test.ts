import { MediaType } from '@mcx/bodies';
import type { ImplicitFloorAnswer } from '@mcx/contracts';
import { type Profile, quirksOf } from '@mcx/parameters';
import { describe, expect, it } from 'vitest';
import { Negotiation } from './negotiation';
import { ueMediaIn } from './ue-media';

const relay = {
  audio: { address: '127.0.0.9', port: 60350 },
  control: { address: '127.0.0.9', port: 60354 },
};
const AUDIO = ['m=audio 8000 RTP/SAVP 0 104 105', 'a=rtpmap:105 AMR-WB/16000', 'a=rtpmap:104 AMR-WB/16000'];
const floor = (parameters: string) => ['m=application 8004 udp MCPTT', `a=fmtp:MCPTT ${parameters}`];

const negotiation = (iceLite = false, profile: Profile = 'approved') =>
  new Negotiation(relay, iceLite, quirksOf(profile));
const linesOf = (sdp?: Buffer) => sdp?.toString().trimEnd().split('\r\n');

function answer(offer: string[], implicitFloor: ImplicitFloorAnswer = 'accepted', party = negotiation()) {
  const bytes = Buffer.from(['v=0', 'c=IN IP4 127.0.0.1', ...offer].join('\r\n'));
  return linesOf(party.answer(ueMediaIn([{ type: MediaType.sdp, bytes }]), implicitFloor));
}

describe('an offer', () => {
  it('has the lines of table 5.5.3.1.2-1 on a pre-established session', () => {
    expect(linesOf(negotiation(true).offer({ floorPriority: 2 }))).toEqual([
      'v=0',
      'o=- 1111111111 1111111111 IN IP4 127.0.0.9',
      's= ',
      'b=AS:38',
      't=0 0',
      'a=ice-lite',
      'm=audio 60350 RTP/SAVP 99',
      'i=speech',
      'c=IN IP4 127.0.0.9',
      'b=AS:38',
      'b=RS:0',
      'b=RR:2000',
      'a=rtpmap:99 AMR-WB/16000/1',
      'a=fmtp:99 mode-change-capability=2;max-red=0',
      'a=ptime:20',
      'a=maxptime:240',
      'a=candidate:1234 1 UDP 2130706431 127.0.0.9 60350 typ host',
      'a=candidate:1234 2 UDP 2130706430 127.0.0.9 60351 typ host',
      'm=application 60354 udp MCPTT',
      'c=IN IP4 127.0.0.9',
      'a=fmtp:MCPTT mc_queueing;mc_priority=2',
      'a=candidate:4321 1 UDP 2130706431 127.0.0.9 60354 typ host',
    ]);
  });

  it('ends with the key and the direction in ambient listening without floor control', () => {
    const lines = linesOf(negotiation().offer({ mikey: Buffer.of(1, 26), direction: 'recvonly' }));
    expect(lines?.slice(-2)).toEqual(['a=key-mgmt:mikey ARo=', 'a=recvonly']);
  });

  it("raises the version and keeps the payload type of the UE's first offer", () => {
    const party = negotiation();
    answer(AUDIO, 'accepted', party);
    expect(linesOf(party.offer({}))).toEqual(
      expect.arrayContaining(['o=- 1111111111 1111111112 IN IP4 127.0.0.9', 'm=audio 60350 RTP/SAVP 104']),
    );
  });
});

describe('an answer', () => {
  const IMPLICIT = 'mc_queueing;mc_priority=9;mc_granted;mc_implicit_request';

  it.each<[string, ImplicitFloorAnswer, string]>([
    [IMPLICIT, 'granted', 'mc_queueing;mc_priority=3;mc_granted;mc_implicit_request;mc_ssrc=2271560481'],
    [IMPLICIT, 'accepted', 'mc_queueing;mc_priority=3;mc_implicit_request;mc_ssrc=2271560481'],
    [IMPLICIT, 'ignored', 'mc_queueing;mc_priority=3'],
    ['mc_priority=2;mc_granted', 'granted', 'mc_priority=2'],
    ['mc_priority=9;mc_no_floor_ctrl', 'accepted', 'mc_priority=9;mc_no_floor_ctrl'],
    [
      'mc_floor_ssrc=77;mc_transmission_ssrc=5;other=1',
      'accepted',
      'mc_floor_ssrc=77;mc_transmission_ssrc=5',
    ],
  ])('to %s, %s, is %s', (offered, implicitFloor, expected) => {
    expect(answer([...AUDIO, ...floor(offered)], implicitFloor)?.at(-1)).toBe(`a=fmtp:MCPTT ${expected}`);
  });

  it('assigns the floor SSRC in the core profile', () => {
    const line = answer([...AUDIO, ...floor('mc_floor_ssrc=0')], 'accepted', negotiation(false, 'core'))?.at(
      -1,
    );
    expect(line).toMatch(/^a=fmtp:MCPTT mc_floor_ssrc=[1-9]\d*$/);
  });

  it.each([
    ['a=sendonly', 'a=recvonly'],
    ['a=recvonly', 'a=sendonly'],
    ['a=sendrecv', 'a=maxptime:240'],
  ])('to %s ends in %s', (offered, last) => {
    expect(answer([...AUDIO, offered])?.at(-1)).toBe(last);
  });

  it('keeps the order of the sections and refuses those that it does not know', () => {
    const lines = answer([...floor('mc_priority=1'), 'm=video 9000 RTP/SAVP 96', ...AUDIO]);
    expect(lines?.filter((line) => line.startsWith('m='))).toEqual([
      'm=application 60354 udp MCPTT',
      'm=video 0 RTP/SAVP 96',
      'm=audio 60350 RTP/SAVP 104',
    ]);
  });

  it.each([[['m=audio 8000 RTP/SAVP 0']], [[...AUDIO, 'c=IN IP4 ue.invalid']]])(
    'is not given to %j',
    (offer) => {
      expect(answer(offer)).toBeUndefined();
    },
  );
});
