import { createHash } from 'node:crypto';
import type { MediaControlEvent, SipEvent } from '@mcx/contracts';
import type { SharedMemory } from './recent-map';

/** 64 × T1, after which a SIP transaction has ended (RFC 3261 17.1). */
const LIFETIME_US = 32e6;

const isWithin = (earlierUs: number | undefined, nowUs: number): boolean =>
  earlierUs !== undefined && Math.abs(nowUs - earlierUs) <= LIFETIME_US;

/** Knows a message that has only been sent, or captured, again. */
export class Retransmissions {
  private readonly sipTimes: Map<string, number>;
  /** By the UE's port: the last message in either direction. */
  private readonly lastControl: Map<number, { content: string; timeUs: number }>;

  constructor(memory: SharedMemory) {
    this.sipTimes = memory.map('SIP times');
    this.lastControl = memory.map('last media control');
  }

  repeatsSip({ message: { body, ...head }, transit }: SipEvent): boolean {
    const key = createHash('sha1').update(JSON.stringify(head)).update(body).digest('base64');
    if (isWithin(this.sipTimes.get(key), transit.timeUs)) return true;
    this.sipTimes.set(key, transit.timeUs);
    return false;
  }

  /** These have no transaction ID: a repeat is the same message with none in between. */
  repeatsMediaControl({ message, transit }: MediaControlEvent): boolean {
    const { port } = transit.direction === 'fromUe' ? transit.source : transit.destination;
    const content = JSON.stringify([message.name, message.subtype, message.ssrc, message.rawFields]);
    const last = this.lastControl.get(port);
    this.lastControl.set(port, { content, timeUs: transit.timeUs });
    return last?.content === content && isWithin(last.timeUs, transit.timeUs);
  }
}
