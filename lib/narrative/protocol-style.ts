import { isYardstick, PROTOCOL_IDS, type ProtocolId } from "@/lib/models/transport/protocols";

export interface LineStyle {
  colour: string;
  /** An SVG dash array; empty for a solid line. */
  dash: string;
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart, darkened to show on white as well as on black. */
const COLOURS = ["#7d8590", "#d55e00", "#2b7fd4", "#c2689a", "#b88a00", "#009e73"];

const YARDSTICK_DASH = "4 4";

/** A protocol keeps one colour in every chart and report. Only the best case, a yardstick, is dashed. */
export function protocolStyle(id: ProtocolId): LineStyle {
  return { colour: COLOURS[PROTOCOL_IDS.indexOf(id) % COLOURS.length], dash: isYardstick(id) ? YARDSTICK_DASH : "" };
}

/** For a line that others are measured against, such as the stations that exist. It looks like the best case. */
export const YARDSTICK_STYLE: LineStyle = protocolStyle(PROTOCOL_IDS.find(isYardstick)!);

/** For series that are not protocols. */
export function styleAt(position: number): LineStyle {
  return { colour: COLOURS[(position + 1) % COLOURS.length], dash: "" };
}
