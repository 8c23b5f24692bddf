import { z } from "zod";
import { typicalPath } from "@/lib/analysis/groups/demand";
import { networkOf } from "@/lib/analysis/groups/network";
import { codingDetail } from "@/lib/analysis/plan/coding-detail";
import { sizeOneArea } from "@/lib/analysis/plan/one-area";
import { FIGURE_IDS, paperFigure } from "@/lib/analysis/plan/paper-figures";
import { planStations } from "@/lib/analysis/plan/plan";
import { SWEEP_AXES, sweepInput } from "@/lib/analysis/plan/sweep";
import { mainLimit } from "@/lib/analysis/plan/totals";
import { areaEnvironment } from "@/lib/analysis/radio/area-environment";
import { areaRadio } from "@/lib/analysis/radio/area-radio";
import { radioOf, sectorAt, sectorByDistance } from "@/lib/analysis/radio/sector";
import { leastBy } from "@/lib/models/math/statistics";
import { ENVIRONMENT_IDS, ENVIRONMENTS } from "@/lib/models/radio/environments";
import { describeFigure } from "@/lib/narrative/plan/paper-figures";
import { typicalLinkName } from "@/lib/narrative/plan/typical-link";
import { planVerdict } from "@/lib/narrative/plan/verdict";
import { planWarnings } from "@/lib/narrative/plan/warnings";
import { workingSteps, workingSummary } from "@/lib/narrative/plan/working";
import { describePlannedSector, describeSector, gridNote, handsetsNote } from "@/lib/narrative/radio";
import { indexAreas } from "@/lib/scenario/area-index";
import { adoptedShare, baselineProtocolId } from "@/lib/scenario/baseline";
import type { Scenario } from "@/lib/scenario/scenario";
import { computation, view } from "./call";

function typicalArea({ areas }: Scenario): number {
  const { links, typicalLink } = indexAreas(areas);
  return links[typicalLink].firstArea;
}

export const plan = view({}, (scenario) => {
  const today = planStations(scenario);
  const { sizings, totals } = today;
  const area = typicalArea(scenario);
  const protocols = sizings.map((sizing, position) => ({
    ...totals[position],
    ...sizing.services[sizing.index.typicalLink],
    mainLimit: mainLimit(sizing),
    adoption: adoptedShare(scenario, sizing.id),
    working: workingSteps(sizing, area),
    workingSummary: workingSummary(sizing, area),
  }));
  return {
    verdict: planVerdict(today),
    warnings: planWarnings(today),
    protocols,
    workedArea: scenario.areas[area].name,
    typicalLink: typicalLinkName(scenario),
    areas: scenario.areas.length,
  };
});

export const sweep = view(
  { axis: z.enum(SWEEP_AXES), shows: z.enum(["stations", "goodputMbps"]) },
  (scenario, { axis, shows }) => {
    if (shows === "stations") return sweepInput(scenario, axis);
    // Goodput belongs to a link, so one area on the typical link shows it.
    return sweepInput(
      {
        ...scenario,
        link: { ...scenario.link, ...scenario.areas[typicalArea(scenario)].link },
        areas: [{ name: "Typical", users: 1 }],
        ground: undefined,
      },
      axis,
    );
  },
);

export const coding = view({}, (scenario) => codingDetail(typicalPath(scenario)));

/** Without an environment, the worked area's. */
export const sector = view({ environment: z.enum(ENVIRONMENT_IDS).optional() }, (scenario, input) => {
  const radio = radioOf(scenario);
  const { areas, marketShare } = scenario;
  const environment = input.environment ?? areaEnvironment(areas[typicalArea(scenario)], marketShare);
  const places = scenario.ground && networkOf(scenario).areas;
  const largest = leastBy(
    areas.filter((area, at) => !places?.[at].isOnGround && areaEnvironment(area, marketShare) === environment),
    ({ users }) => -users,
  );
  const sized = largest && sizeOneArea(scenario, areas.indexOf(largest), baselineProtocolId(scenario));
  const planned = sized && areaRadio(sized.sizing, sized.area);
  const here = sectorAt(radio, {
    environment,
    siteDistanceM: planned?.siteDistanceM ?? ENVIRONMENTS[environment].assumedDistanceM,
  });
  const notes = [
    gridNote(scenario),
    handsetsNote(scenario),
    planned && describePlannedSector(scenario, largest.name, planned),
  ];
  return {
    ...sectorByDistance(radio, environment),
    here,
    area: largest?.name,
    sentence: describeSector(here, radio),
    besidePlan: notes.filter(Boolean).join(" "),
  };
});

export const figure = computation({ id: z.enum(FIGURE_IDS) }, ({ id }) => describeFigure(paperFigure(id)));

/** Several plans and sweeps in one request. */
export const batch = computation(
  { calls: z.array(z.object({ name: z.enum(["plan", "sweep"]), input: z.unknown() })).max(8) },
  ({ calls }) => calls.map(({ name, input }) => ({ plan, sweep })[name].compute(input as never, [])),
);
