import { isIpv6 } from '@mcx/wire';
import type { Config } from '../config';
import { isWildcard } from '../listeners';
import type { Collector } from './collector';

export function checkNetwork({ network, ue }: Config, collector: Pick<Collector, 'has' | 'report'>): void {
  const { bind, advertise, nat, ipsec, sipPort, drachtio } = network;
  const report = (key: keyof typeof network, reason: string): void =>
    collector.report(['network', key], reason);
  if (isWildcard(advertise)) {
    if (collector.has(['network', 'advertise']))
      report('advertise', 'must be an address that a UE can reach');
    else report('bind', 'is every address, so network.advertise must name the one that the UE is to use');
  } else if (isIpv6(bind) !== isIpv6(advertise)) {
    report('advertise', `must be of the same IP version as network.bind, which is ${bind}`);
  }
  if (drachtio && sipPort === 0) report('drachtio', "needs network.sipPort, which is the server's SIP port");
  if (ipsec !== 'kernel') return;
  if (drachtio) report('ipsec', 'cannot be kernel with drachtio, which has no protected ports');
  if (nat) report('ipsec', 'cannot be kernel behind a NAT: ESP in UDP is not supported');
  if (ue.control === 'reference') report('ipsec', 'cannot be kernel for the reference UE, which has no ESP');
}
