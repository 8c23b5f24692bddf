import { z } from "zod";
import type { Transport } from "@/lib/models/transport/protocol";
import { MOST_REDUNDANCY } from "@/lib/models/transport/stalls";
import { choice, quantity, type Declaration } from "./declare";

export const TRANSPORT = {
  packetBytes: quantity(z.int().min(40).max(65_535).default(1000).describe("Payload of one packet"), {
    label: "Packet size",
    isSettled: true,
    unit: "bytes",
    usual: [500, 1500],

    help: "The payload of one packet; 1,448 is usual today.",
    panel: "transport",
  }),
  maxWindowPackets: quantity(z.int().min(1).max(1e6).default(50), {
    label: "Largest window",
    isSettled: true,
    unit: "packets",
    usual: [10, 10_000],
    isLogarithmic: true,
    help: "The most that a sender keeps in flight.",
    panel: "transport",
  }),
  initialWindowPackets: quantity(z.int().min(1).max(1e6).default(1), {
    label: "First window",
    isSettled: true,
    unit: "packets",
    usual: [1, 30],

    help: "What a new connection sends at once; 10 is usual today.",
    panel: "transport",
  }),
  packetsPerAck: quantity(z.int().min(1).max(16).default(1), {
    label: "Packets per ACK",
    isSettled: true,
    unit: "",
    usual: [1, 4],

    help: "2 when receivers delay their acknowledgements.",
    panel: "transport",
  }),
  timeoutMs: quantity(z.number().min(1).max(120_000).default(3000), {
    label: "Timeout",
    isSettled: true,
    unit: "ms",
    usual: [200, 5000],
    isLogarithmic: true,
    help: "The wait before sending again; on Linux, 200 ms plus the round trip.",
    panel: "transport",
  }),
  connectionSeconds: quantity(
    z.number().min(0.001).max(1e7).default(1000).describe("TCP/NC's rate is its mean over this time"),
    {
      label: "Connection length",
      isSettled: true,
      unit: "s",
      usual: [1, 3600],
      isLogarithmic: true,
      help: "TCP/NC's speed is averaged over this time.",
      panel: "transport",
    },
  ),
  redundancy: quantity(
    z
      .union(
        [z.enum(["minimum", "auto"]), z.number().min(1).max(MOST_REDUNDANCY)],
        'must be "minimum", "auto" or a number from 1 to 10',
      )
      .default("minimum")
      .describe("Coded packets that TCP/NC sends for each packet of data"),
    {
      label: "Redundancy factor",
      isSettled: true,
      unit: "×",
      usual: [1, 1.5],
      help: "Coded packets sent for each packet of data.",
      panel: "transport",
      order: -1,
      words: {
        label: "Redundancy",
        help: "TCP/NC's spare packets. Minimum just covers the mean loss. Automatic gives the most goodput, or under the paper's model covers four rounds in five.",
        options: { minimum: { label: "Minimum" }, auto: { label: "Automatic" } },
        firstNumber: 1.1,
      },
    },
  ),
  codingModel: choice("paper", {
    label: "Coding model",
    options: {
      measured: {
        label: "As measured",
        help: "TCP/NC stalls when it has too few spare packets, as it does under Linux.",
      },
      paper: { label: "The paper's", help: "Kim et al.'s formula, which knows neither stalls nor bursts." },
    },
    panel: "transport",
    order: -1.5,
  }),
  transferModel: choice("steady", {
    label: "Transfers",
    help: "As measured times each file as Linux downloads it. Per file is Cardwell's older model, which favours a change of protocol. Steady leaves out a connection's start.",
    options: { steady: { label: "Steady" }, "per-file": { label: "Per file" }, measured: { label: "As measured" } },
    panel: "transport",
    order: -2,
  }),
} satisfies Record<keyof Transport, Declaration>;
