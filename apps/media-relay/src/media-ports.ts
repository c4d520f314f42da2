import { type BenchLink, UdpPort } from '@mcx/service-kit';

export type MediaPorts = Readonly<Record<'rtp' | 'rtcp' | 'control', UdpPort>>;

const PAIR_ATTEMPTS = 20;

export async function openMediaPorts(link: BenchLink): Promise<MediaPorts> {
  const control = await UdpPort.open(link, 0);
  try {
    return { control, ...(await openAudioPair(link)) };
  } catch (error) {
    await control.close();
    throw error;
  }
}

/** An even port for RTP and the next one for RTCP (RFC 3550 11). */
async function openAudioPair(link: BenchLink): Promise<Omit<MediaPorts, 'control'>> {
  for (let attempt = 1; ; attempt++) {
    const first = await UdpPort.open(link, 0);
    const { port } = first.endpoint;
    try {
      return port % 2 === 0
        ? { rtp: first, rtcp: await UdpPort.open(link, port + 1) }
        : { rtp: await UdpPort.open(link, port - 1), rtcp: first };
    } catch (error) {
      await first.close();
      if (attempt === PAIR_ATTEMPTS) throw error;
    }
  }
}
