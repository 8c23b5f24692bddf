import { InputError } from "@/lib/common/input-error";
import { sumOf } from "@/lib/models/math/statistics";
import { formatCount } from "@/lib/narrative/format";
import { ONE_WAY, RETRANSMISSIONS, USUAL_SEGMENT_BYTES, type Transfer } from "./iperf";

const CLOSING_LINE =
  /^\[ *\d+\](?:\[([TR])X-[CS]\])? +[\d.]+- *[\d.]+ +sec +([\d.]+) ([KMGT]?)Bytes +([\d.]+) ([KMGT]?)(bits|Bytes)\/sec +(?:(\d+) +)?(sender|receiver)\b/gm;

/** iperf3 counts bytes in powers of 1,024, and bits in powers of 1,000. */
function scaled(figure: string, prefix: string, base: number): number {
  return Number(figure) * base ** (prefix ? "KMGT".indexOf(prefix) + 1 : 0);
}

/** Reads the closing lines of each stream. Undefined if there are none. */
export function readIperfText(text: string): Transfer | undefined {
  const all = [...text.matchAll(CLOSING_LINE)];
  if (all.length === 0) return undefined;
  const lines = all.filter(([, way]) => way !== "R");
  const senders = lines.filter((line) => line[8] === "sender" && line[7] !== undefined);
  if (senders.length === 0)
    throw new InputError(
      "The iperf3 output has no retransmissions. Only a Linux sender records them: use the sending side's output.",
    );
  const segmentBytes = Number(/TCP MSS: ([1-9]\d{1,4})/.exec(text)?.[1] ?? USUAL_SEGMENT_BYTES);
  const mbps = ([, , , , figure, prefix, unit]: string[]): number =>
    (unit === "bits" ? scaled(figure, prefix, 1000) : 8 * scaled(figure, prefix, 1024)) / 1e6;
  const receivers = lines.filter((line) => line[8] === "receiver" && mbps(line) > 0);
  const arrived = receivers.length > 0 ? receivers : senders;
  const packetsLost = sumOf(senders, (line) => Number(line[7]));
  const bytes = sumOf(senders, ([, , figure, prefix]) => scaled(figure, prefix, 1024) || 0);
  return {
    packetsSent: Math.round(bytes / segmentBytes) + packetsLost,
    packetsLost,
    goodputMbps: sumOf(arrived, mbps) / arrived.length,
    segmentBytes,
    runs: senders.length,
    otherRuns: {
      reason: "not sent from this side",
      count: all.filter((line) => line[8] === "sender").length - senders.length,
    },
    notes: [
      `Packets are counted from the bytes sent, at ${formatCount(segmentBytes)} bytes each.`,
      RETRANSMISSIONS,
      ...(lines.length < all.length ? [ONE_WAY] : []),
    ],
  };
}
