import type { ReactNode } from "react";
import { editSettings, useSettings } from "@/app/_client/editor";
import { CarriersField } from "@/app/_components/fields/carriers-field";
import { PanelFields } from "@/app/_components/fields/panel-fields";
import { SelectField } from "@/app/_components/fields/select-field";
import { Fold } from "@/app/_components/ui/card";
import type { Carrier } from "@/lib/models/radio/carrier";
import { formatMbps, pluralise } from "@/lib/narrative/format";
import { describeCarrier } from "@/lib/narrative/radio";
import { HOLDINGS, STARTING_CARRIERS } from "@/lib/scenario/bands";
import { withValue } from "@/lib/scenario/inputs/values";

/** Carriers need the throughput rule, so choosing them chooses that too, in one step that Undo takes back. */
function setCarriers(carriers: Carrier[] | undefined): string | undefined {
  return editSettings((settings) =>
    carriers
      ? withValue(withValue(settings, "radio.carriers", carriers), "sizing.rule", "throughput")
      : withValue(settings, "radio", undefined),
  );
}

export function StationFold(): ReactNode {
  const { station, radio } = useSettings();
  const capacity = radio ? pluralise(radio.carriers.length, "carrier") : formatMbps(station.capacityMbps);
  return (
    <Fold title="Station" summary={`${capacity}, ${pluralise(station.maxActiveUsers, "user")}`}>
      <SelectField
        label="Given by"
        value={radio ? "carriers" : "capacity"}
        options={[
          ["capacity", "A capacity"],
          ["carriers", "Its carriers"],
        ]}
        onChange={(how) => setCarriers(how === "carriers" ? STARTING_CARRIERS : undefined)}
        help="From carriers, capacity and coverage follow how far apart the sites stand. They need the throughput rule."
      />
      {radio && (
        <>
          <SelectField
            label="Holding"
            value={
              Object.keys(HOLDINGS).find(
                (name) => HOLDINGS[name].map(describeCarrier).join() === radio.carriers.map(describeCarrier).join(),
              ) ?? ""
            }
            options={[["", "Your own"], ...Object.keys(HOLDINGS).map((name) => [name, name] as const)]}
            onChange={(name) => (name ? setCarriers(HOLDINGS[name]) : undefined)}
          />
          <CarriersField carriers={radio.carriers} least={1} onChange={setCarriers} />
        </>
      )}
      <PanelFields panel="station" />
      <PanelFields panel="radio" />
    </Fold>
  );
}
