import { loadOfArea, type Sizing } from "@/lib/analysis/plan/sizing";
import { areaMix } from "@/lib/analysis/radio/area-environment";
import { areaLayers, areaRadio, type AreaRadio, type LayerFigures } from "@/lib/analysis/radio/area-radio";
import { capacityScale } from "@/lib/analysis/radio/tables";
import { sumOf } from "@/lib/models/math/statistics";
import { CLOSEST_M } from "@/lib/models/radio/capacity-curve";
import { isLte, resourceBlocks, spacingKhz, usefulMhz, type Carrier } from "@/lib/models/radio/carrier";
import { ENVIRONMENTS, meanOverMix } from "@/lib/models/radio/environments";
import { formatMbps, formatNumber, formatShare, pluralise } from "@/lib/narrative/format";
import { describeBlend, formatDistance } from "@/lib/narrative/radio";
import type { Area } from "@/lib/scenario/area";
import type { Step } from "./step";

/** From megahertz to what a sector carries, for one area. Nothing without the radio model. */
export function radioSteps(sizing: Sizing, area: number): Step[] {
  const { radio, areas } = sizing.scenario;
  const figures = areaRadio(sizing, area);
  if (!radio || !figures) return [];
  const { areaKm2 } = areas[area];
  const { all, lte } = areaLayers(sizing, area);
  const { nrShare } = loadOfArea(sizing, area);
  const mixed = lte
    ? `${formatShare(nrShare)} × ${formatShare(all.coverage)} on all carriers + ${formatShare(1 - nrShare)} × ${formatShare(lte.coverage)} on LTE. `
    : "";
  return [
    {
      name: "Useful spectrum",
      value: `${formatNumber(sumOf(radio.carriers, usefulMhz))} MHz`,
      formula: radio.carriers.map(spectrumOf).join(" + "),
    },
    environmentStep(areas[area], figures),
    {
      name: "Between sites",
      value: formatDistance(figures.siteDistanceM),
      formula: areaKm2
        ? `√(${formatNumber(areaKm2)} km² ÷ (0.866 × ${pluralise(sizing.stations[area], "station")})), and at least ${CLOSEST_M} m`
        : "Assumed, as the area has no size",
    },
    {
      name: "Coverage",
      value: formatShare(figures.coverage),
      formula: `${mixed}Users within ${formatNumber(radio.maxCouplingLossDb)} dB of coupling loss and above −10 dB of SINR, in a drop among 19 sites (3GPP TR 38.901)`,
    },
    ...(lte
      ? [
          layerStep(sizing, area, "On all carriers", radio.carriers, all),
          layerStep(sizing, area, "On the LTE layer", radio.carriers.filter(isLte), lte),
          {
            name: "Sector capacity",
            value: formatMbps(figures.sectorCapacityMbps),
            formula: `The smaller of ${formatMbps(all.capacityMbps)} and ${formatMbps(lte.capacityMbps)} ÷ ${formatShare(1 - nrShare)}, the share of traffic that cannot use 5G`,
          },
        ]
      : [layerStep(sizing, area, "Sector capacity", radio.carriers, all)]),
  ];
}

function spectrumOf(carrier: Carrier): string {
  return [
    `${resourceBlocks(carrier)} blocks × 12 × ${spacingKhz(carrier)} kHz`,
    ...[carrier.downlinkShare, carrier.mimoGain].filter((factor) => factor !== 1),
  ].join(" × ");
}

function environmentStep({ areaKm2, environment: named }: Area, { environment, blend }: AreaRadio): Step {
  const byDensity = `By the people for each km²${blend ? `, which are near a threshold, so its users are ${describeBlend(environment, blend)}` : ""}`;
  return {
    name: "Environment",
    value: blend ? "Blended" : ENVIRONMENTS[environment].label,
    formula: named ? "As given" : areaKm2 ? byDensity : "Assumed, as the area has no size",
  };
}

function layerStep(sizing: Sizing, area: number, name: string, carriers: Carrier[], layer: LayerFigures): Step {
  const { areas, marketShare } = sizing.scenario;
  const radio = sizing.scenario.radio!;
  const megahertz = sumOf(carriers, usefulMhz);
  const scale = meanOverMix(areaMix(areas[area], marketShare), (id) => capacityScale(radio, id));
  return {
    name,
    value: formatMbps(layer.capacityMbps),
    formula:
      `${formatNumber(megahertz)} MHz × ${formatNumber(layer.capacityMbps / scale / megahertz)} bits a hertz, the harmonic mean over the best ${formatShare(Math.min(layer.coverage, radio.coverageTarget))} of users` +
      (scale === 1 ? "" : `, × ${formatNumber(scale)} for the capacity factor and the sectors`),
  };
}
