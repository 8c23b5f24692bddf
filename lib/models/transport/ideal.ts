import type { Protocol } from "./protocol";

export const ideal: Protocol = {
  label: "Best case",
  summary: "Every bit of bandwidth becomes goodput. A yardstick, not something you can deploy.",
  source: "Kim et al., section IX",
  leavesOut: ["Loss, round trips and windows"],
  isYardstick: true,
  startUp: "instant",
  overhead: () => 1,
  rate: () => ({ packetsPerSecond: Infinity, limitedBy: "bandwidth" }),
};
