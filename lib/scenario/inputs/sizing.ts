import { z } from "zod";
import { sharesCells, SIZING_RULES } from "@/lib/models/capacity/rules/rules";
import { choice, PERCENT, quantity } from "./declare";

export const SIZING = {
  rule: choice("mean", {
    label: "Sizing rule",
    options: SIZING_RULES,
    panel: "sizing",
  }),
  overloadProbability: quantity(
    z.number().min(1e-9).max(0.5).default(0.01).describe("Accepted by every rule but mean"),
    {
      label: "Accepted overload",
      isSettled: true,
      ...PERCENT,
      usual: [0.0001, 0.2],
      isLogarithmic: true,
      help: "The share of the busy hour in which a station may have more active users than it can carry.",
      panel: "sizing",
      isUsed: ({ sizing }) => SIZING_RULES[sizing.rule].limitsOverload,
    },
  ),
  allocation: choice("reserved", {
    label: "Allocation",
    help: "Reserved holds a user's bandwidth, used or not. Shared holds only what is sent, as LTE and 5G do.",
    options: { reserved: { label: "Reserved" }, shared: { label: "Shared" } },
    isUsed: ({ sizing }) => !sharesCells(sizing),
    panel: "sizing",
  }),
  targetMbps: quantity(
    z.number().min(0).max(1e7).default(5).describe("Under throughput: the capacity that a download finds free"),
    {
      label: "Target speed",
      isSettled: true,
      unit: "Mbps",
      usual: [0.5, 100],
      isLogarithmic: true,
      help: "What the others must leave free for a new download in the busy hour.",
      panel: "sizing",
      isUsed: ({ sizing }) => sharesCells(sizing),
    },
  ),
  maxUtilisation: quantity(
    z.number().min(0.01).max(1).default(0.8).describe("Under throughput: of a station's capacity, in the busy hour"),
    {
      label: "Highest utilisation",
      isSettled: true,
      ...PERCENT,
      usual: [0.3, 0.95],
      help: "How full a station may be in the busy hour.",
      panel: "sizing",
      isUsed: ({ sizing }) => sharesCells(sizing),
    },
  ),
  loadSpread: quantity(
    z
      .number()
      .min(0)
      .max(2)
      .optional()
      .describe("Under throughput: the standard deviation of log load among an area's existing stations"),
    {
      label: "Spread of load",
      unit: "",
      usual: [0, 1],
      help: "How unevenly existing stations are loaded. At 0.5, an assumption, the busiest tenth carry about twice the mean. Empty lets them share their traffic.",
      panel: "sizing",
      isUsed: ({ sizing }) => sharesCells(sizing),
    },
  ),
  maxDownloadSeconds: quantity(
    z.number().min(0.001).max(1e6).optional().describe("The longest acceptable mean download time"),
    {
      label: "Longest download",
      isSettled: true,
      unit: "s",
      usual: [0.5, 300],
      isLogarithmic: true,
      help: "A protocol whose mean time is longer is not recommended.",
      panel: "sizing",
    },
  ),
  downloadSizeBytes: quantity(
    z.number().min(1).max(1e12).optional().describe("The file that is timed; else the mix's mean"),
    {
      label: "Timed file",
      isSettled: true,
      unit: "MB",
      shownTimes: 1e-6,
      usual: [1e4, 1e8],
      isLogarithmic: true,
      help: "The file whose download is timed. Empty means the mix's average.",
      panel: "sizing",
    },
  ),
};
