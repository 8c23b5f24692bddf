/**
 * A sender's rate after a loss, in packets a second. Its square nears that of `steady` exponentially, by `perPacket` for
 * each packet sent. From below, that is the window's growth by so much a round trip.
 */
export interface Settling {
  steady: number;
  /** What the link and the largest window let through, whatever the sender's rate. */
  top: number;
  perPacket: number;
}

/** The time for so many packets from a rate of `start`. */
export function settlingSeconds(settling: Settling, start: number, packets: number): number {
  const { steady, top, perPacket } = settling;
  if (start <= top && steady <= top) return secondsBelowTop(settling, start, packets);
  if (start >= top && steady >= top) return packets / top;
  const toTop = Math.min(packets, Math.log1p((top * top - start * start) / (steady * steady - top * top)) / perPacket);
  return start < top
    ? secondsBelowTop(settling, start, toTop) + (packets - toTop) / top
    : toTop / top + secondsBelowTop(settling, top, packets - toTop);
}

/** The integral of one over the rate, written so that a tiny loss is not lost to rounding. */
function secondsBelowTop({ steady, perPacket }: Settling, start: number, packets: number): number {
  if (packets === 0) return 0;
  const settled = -Math.expm1(-perPacket * packets);
  const end = Math.sqrt(steady * steady * settled + start * start * (1 - settled));
  const gain = ((steady - start) * settled) / (end + start);
  const logRatio = gain > -0.5 ? Math.log1p(gain) : Math.log((steady + end) / (steady + start));
  return (packets + (2 / perPacket) * logRatio) / steady;
}
