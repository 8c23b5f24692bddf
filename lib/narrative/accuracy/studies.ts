import type { StudyId } from "@/lib/analysis/accuracy/accuracy";
import { capitalised } from "@/lib/narrative/format";

export interface StudyText {
  title: string;
  /** Where the measurements come from, and what to know about them. */
  source: string;
  yTitle: string;
  xTitle?: string;
  isLogarithmic?: boolean;
  isFitted?: boolean;
}

const AGAINST_LOSS = { xTitle: "Loss (%)", yTitle: "Goodput (Mbps)", isLogarithmic: true };

function againstLinux(label: string, measured: string, remark: string = ""): StudyText {
  return {
    title: `${label} against Linux`,
    source: `Linux 6.18's ${measured}: one iperf3 flow over a link with independent loss, the mean of two runs of 60 s.${remark}`,
    ...AGAINST_LOSS,
  };
}

function againstNs2(label: string): StudyText {
  return {
    title: `${label} against ns-2`,
    source:
      "Reno in ns-2.35: one flow over a 20 Mbps link with independent loss, for at least 3,000 round trips. Lossless cases count but are off the scale.",
    ...AGAINST_LOSS,
  };
}

const CODED_SOURCE =
  "Kim et al.'s design under Linux 6.18's TCP: one long flow over an emulated link of 4 to 10 Mbps, with its window held to about 1.2 bandwidth-delay products, which favours coding.";
const BURSTS_SOURCE =
  "Linux 6.18's Reno, CUBIC and BBR: one long flow over an emulated link of 4 to 10 Mbps, most with loss in bursts of 2 to 10 packets.";
const FITTED = "The model's constants were fitted to these cases.";
const HELD_OUT = "These cases took no part in fitting the constants.";

function goodputStudy(title: string, ...source: string[]): StudyText {
  return { title, source: source.join(" "), yTitle: "Goodput (Mbps)" };
}

const DOWNLOADS_SOURCE =
  "Linux 6.18's Reno, CUBIC and BBR, and TCP/NC under its CUBIC: files of 10 kB to 20 MB, each on a new connection over an emulated link of 3 to 100 Mbps.";

function downloadStudy(title: string, remark: string): StudyText {
  return { title, source: `${DOWNLOADS_SOURCE} ${remark}`, yTitle: "Time (s)", isLogarithmic: true };
}

function against3gpp(what: string): StudyText {
  return {
    title: `The radio model's ${what} against 3GPP`,
    source:
      "The mean of 21 companies' simulations for TR 38.901, section 7.8.1 (R1-165974, transcribed second-hand). They are not measurements.",
    xTitle: "Percentile of users",
    yTitle: `${capitalised(what)} (dB)`,
    isFitted: true,
  };
}

const RED_SOURCE =
  "NewReno through a RED queue in ns-2.35, on the network of Frommer et al.'s Table I, over 10 or 20 seeds.";
const WIDER_RED_SOURCE = `${RED_SOURCE} Other networks of 1.5–10 Mbps have 3 or 4 seeds.`;
const DROPTAIL_METHOD =
  "Reno and NewReno in ns-2.35, with and without jitter. Measured is the nearest point of the range that they span.";
const DROPTAIL_SOURCE = `The networks of Li et al., section 6, for 100 s. ${DROPTAIL_METHOD} The sender's recovery rules were chosen with these cases in view.`;

const PROBE_SOURCE =
  "NewReno flows through one link in ns-2.35, beside 200-byte packets every 20 ms, over 100 s and three seeds. Nothing was fitted to these cases.";

export const STUDY_TEXTS: Record<StudyId, StudyText> = {
  "tcp-linux": againstLinux("TCP", "Reno"),
  "cubic-linux": againstLinux("CUBIC", "CUBIC"),
  "bbr-linux": againstLinux("BBR", "BBR", " The model was fitted to these same points, so they flatter it."),
  "tcp-nc-kim": {
    title: "TCP/NC against its authors' simulation",
    source: "Kim et al., Table I. Five simulated points at 0.5 Mbps, all with enough spare packets.",
    ...AGAINST_LOSS,
    isLogarithmic: false,
  },
  "coding-held-out": goodputStudy("TCP/NC as measured, on cases kept aside", CODED_SOURCE, HELD_OUT),
  "coding-fitted": goodputStudy("TCP/NC as measured, on the fitted cases", CODED_SOURCE, FITTED),
  "coding-paper": goodputStudy(
    "The paper's TCP/NC against Linux",
    CODED_SOURCE,
    "The formula is right only with enough spare packets.",
  ),
  "bursts-held-out": goodputStudy("Bursts of loss, on cases kept aside", BURSTS_SOURCE, HELD_OUT),
  "bursts-fitted": goodputStudy("Bursts of loss, on the fitted cases", BURSTS_SOURCE, FITTED),
  "tcp-ns2": againstNs2("TCP"),
  "padhye-ns2": againstNs2("TCP (Padhye)"),
  "file-times": {
    title: "Time for one file against ns-2",
    source:
      "NewReno and SACK in ns-2.35: single transfers on new connections over an idle 20 Mbps, 100 ms link. The model is per-file, with Padhye's rate after slow start.",
    xTitle: "File size (kB)",
    yTitle: "Time (s)",
    isLogarithmic: true,
  },
  "downloads-held-out": downloadStudy("Downloads as measured, on links kept aside", HELD_OUT),
  "downloads-fitted": downloadStudy("Downloads as measured, on the fitted links", FITTED),
  "downloads-per-file": downloadStudy(
    "The per-file model against Linux",
    "On average it makes Reno and CUBIC too slow and their rivals too fast, which favours a change of protocol.",
  ),
  "shared-cell": {
    title: "Downloads in a shared cell against Linux",
    source:
      "CUBIC and BBR under Linux 6.18, with downloads arriving at random in an emulated cell that serves them in turn. Nothing was fitted to these cases.",
    yTitle: "Mean time (s)",
    isLogarithmic: true,
  },
  "radio-coupling": against3gpp("coupling gain"),
  "radio-sinr": against3gpp("SINR"),
  "radio-sir": against3gpp("SIR"),
  "radio-real-cells": {
    title: "The radio model's capacity against real cells",
    yTitle: "Bits a hertz in use",
    source:
      "Published means for cells about 1,000 m apart and 52 % loaded (Aibrahem1/EnodeB_traffic_forecasting_ml). The downlink is assumed to be 93 % of their volume, and the model has 20 MHz at 1800 MHz in a town. Single cells differ twofold.",
  },
  "red-mean": { title: "Full RED's mean queue against ns-2", yTitle: "Mean queue (packets)", source: WIDER_RED_SOURCE },
  "red-spread": {
    title: "Full RED's spread of the queue against ns-2",
    yTitle: "Standard deviation (packets)",
    source: WIDER_RED_SOURCE,
  },
  "red-paper": {
    title: "Full RED's mean queue against the paper",
    yTitle: "Mean queue (packets)",
    source: "The simulator's column of Frommer et al.'s Table II.",
  },
  "red-period": { title: "One sender's sawtooth against ns-2, by model", yTitle: "Period (s)", source: RED_SOURCE },
  "backhaul-goodput": {
    title: "Backhaul goodput against ns-2",
    yTitle: "Total goodput (Mbps)",
    source: DROPTAIL_SOURCE,
  },
  "backhaul-queue": {
    title: "Backhaul queue length against ns-2",
    yTitle: "Mean queue (packets)",
    source: `${DROPTAIL_SOURCE} The paper too found its queues short.`,
  },
  "backhaul-held-out": {
    title: "Backhaul goodput on other dumbbells",
    yTitle: "Total goodput (Mbps)",
    source: `Dumbbells run for 30–200 s. The 72 with one or two flows on a long path were first run after the model was settled; the six others and two of the four crowds were in view. ${DROPTAIL_METHOD}`,
  },
  "probe-delay": { title: "A call's mean delay against ns-2", yTitle: "Mean delay (ms)", source: PROBE_SOURCE },
  "probe-delay-95": {
    title: "A call's 95th percentile of delay against ns-2",
    yTitle: "Delay (ms)",
    source: PROBE_SOURCE,
  },
  "probe-loss": { title: "A call's loss against ns-2", yTitle: "Loss (%)", source: PROBE_SOURCE },
};

export const NEVER_MEASURED = [
  "TCP/NC with competing flows, on links above 10 Mbps, or below the minimum redundancy.",
  "Protocols on a live radio network. All links here are emulated or simulated, and no burst averages more than 10 packets.",
  "A real base station or scheduler. Station counts are checked only against queueing theory and our own simulation.",
  "The radio model's capacity on 5G, or outside a town. It has no terrain, and leaves out multipath, which makes its median SINR up to 3.4 dB too good.",
  "File times with bursts of loss, with another first or largest window than Linux's, or on connections that are used again.",
  "Long flows on links above 20 Mbps or round trips above 300 ms, downloads above 100 Mbps or 600 ms, and any loss above 25 %.",
  "Congestion and backhaul on real routers, or with any TCP but Reno. They are checked against ns-2 alone, and the state estimator only against our own model.",
  "Prices, power and growth. They are your assumptions.",
];

export const TUNNEL_FINDING =
  "TCP/NC's figures hold only for coding built into TCP. A coding tunnel hidden from TCP does far worse: it got 2 to 39 % of the paper's goodput at the same redundancy, and needed 10 to 50 % more.";
