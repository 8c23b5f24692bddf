import { siteOutlooks, type Outlooks } from "@/lib/analysis/sites/outlook";
import { InputError } from "@/lib/common/input-error";
import { formatMbps, formatShare, shorten } from "@/lib/narrative/format";
import { fillsWhen, sitesBasis, sitesHeadline } from "@/lib/narrative/sites";
import type { Scenario } from "@/lib/scenario/scenario";
import { say, sayTable } from "./output";

export function listedOutlooks(scenario: Scenario): Outlooks {
  const outlooks = siteOutlooks(scenario);
  if (outlooks.sites.length > 0) return outlooks;
  throw new InputError("--list-sites needs sites that have counters, or that have positions on the ground.");
}

export function saySiteList(scenario: Scenario, outlooks: Outlooks): void {
  say(["", sitesHeadline(outlooks), sitesBasis(scenario, outlooks), ""].join("\n"));
  sayTable(
    ["Site", "Fills", "Fullest sector", "Utilisation", "Capacity", "Load is"],
    outlooks.sites.map((site) => [
      shorten(site.name, 40),
      fillsWhen(site, scenario.counters?.lastDay),
      site.sector,
      formatShare(site.utilisation),
      formatMbps(site.capacityMbps),
      site.modelled ? "modelled" : "measured",
    ]),
  );
}
