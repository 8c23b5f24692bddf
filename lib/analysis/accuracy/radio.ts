import { commonDraws, rateSpread } from "@/lib/analysis/radio/tables";
import { usefulMhz } from "@/lib/models/radio/carrier";
import { dropUsers } from "@/lib/models/radio/drop";
import { ENVIRONMENTS } from "@/lib/models/radio/environments";
import { noiseShare } from "@/lib/models/radio/rates";
import { COMMON_CARRIERS } from "@/lib/scenario/bands";
import { radioSchema } from "@/lib/scenario/inputs/radio";
import { listed, type Study } from "./comparison";
import calibration from "./measurements/3gpp-calibration.json";

export type RadioStudyId = `radio-${"coupling" | "sinr" | "sir" | "real-cells"}`;

export function radioStudies(): Study<RadioStudyId>[] {
  return [...against3gpp(), againstRealCells()];
}

/** The published means of 168 cells in Tripoli (Aibrahem1/EnodeB_traffic_forecasting_ml). */
const TRIPOLI = { siteDistanceM: 1000, load: 0.52, bitsPerHertz: 1.39 };

function againstRealCells(): Study<RadioStudyId> {
  const { lte1800 } = COMMON_CARRIERS;
  const radio = radioSchema.parse({ carriers: [lte1800], neighbourLoad: TRIPOLI.load });
  const { capacityMbps } = rateSpread(radio, "urban", TRIPOLI.siteDistanceM).figures(radio.coverageTarget);
  return listed("radio-real-cells", [
    [{ name: "168 LTE cells in Tripoli" }, TRIPOLI.bitsPerHertz, capacityMbps / usefulMhz(lte1800)],
  ]);
}

/** The UMa case of TR 38.901, section 7.8.1: 6 GHz, 49 dBm in 20 MHz, a noise figure of 9 dB, and neighbours at full load. */
function against3gpp(): Study<RadioStudyId>[] {
  const layout = { environment: ENVIRONMENTS["dense-urban"], siteDistanceM: 500, tiltDegrees: 12 };
  const [{ serving, others }] = dropUsers(commonDraws(), layout, [6000]);
  const noise = noiseShare(49, 20, 9);
  const measures = {
    coupling: serving,
    sinr: serving.map((power, user) => power / (others[user] + noise)),
    sir: serving.map((power, user) => power / others[user]),
  };
  return (["coupling", "sinr", "sir"] as const).map((measure) => {
    const sorted = measures[measure].toSorted();
    const at = (percent: number): number => 10 * Math.log10(sorted[Math.round((percent / 100) * sorted.length)]);
    const group = { name: "UMa at 6 GHz" };
    const cases = calibration.map(({ percent, [measure]: measured }) => ({
      parameters: { name: `percentile ${percent}` },
      group,
      x: percent,
      measured,
      modelled: at(percent),
      isInDecibels: true,
    }));
    return {
      id: `radio-${measure}`,
      cases,
      curves: [{ group, points: cases.map(({ x, modelled }) => ({ x, y: modelled })) }],
    };
  });
}
