import type { ReactNode } from "react";
import { currentDraft, edit, setValue, useDraft, useSettings } from "@/app/_client/editor";
import { InputField } from "@/app/_components/fields/input-field";
import { NumberField } from "@/app/_components/fields/number-field";
import { PanelFields } from "@/app/_components/fields/panel-fields";
import { SelectField } from "@/app/_components/fields/select-field";
import { ImportButton } from "@/app/_components/import/import-button";
import { ScenarioLink } from "@/app/_components/shell/scenario-link";
import { Fold } from "@/app/_components/ui/card";
import { Notice } from "@/app/_components/ui/states";
import { FieldStack } from "@/app/_components/ui/workspace";
import { LIMITS } from "@/lib/common/limits";
import { inOtherUnit } from "@/lib/models/capacity/demand";
import { sharesCells } from "@/lib/models/capacity/rules/rules";
import { formatCount, formatShare, pluralise } from "@/lib/narrative/format";
import { areaCount, areasAtHand, userCount } from "@/lib/scenario/draft";
import { knowsCarriers, type NumericInput } from "@/lib/scenario/inputs/declare";
import { MixField } from "./mix-field";
import { ProtocolFields } from "./protocol-fields";
import { StationFold } from "./station-fields";

const USERS: NumericInput = {
  label: "Users",
  unit: "",
  help: "Subscribers in the area, active or not.",
  usual: [100, 1e6],
  isLogarithmic: true,
  isWhole: true,
};

export function Assumptions(): ReactNode {
  const settings = useSettings();
  const { sizing, transport, traffic, protocols, counters, ground } = settings;
  const { nrShare = 1 } = traffic;
  const handsets = knowsCarriers(settings) && nrShare < 1 ? `, ${formatShare(nrShare)} can use 5G` : "";
  return (
    <>
      <FieldStack>
        {counters && (
          <Notice tone="info">Measured sites take their traffic from the counters, not from Users and Demand.</Notice>
        )}
        <Users />
        <PanelFields panel="main" hasSliders />
        <MixField />
        <div className="grid">
          <ImportButton kind="link">Import a measurement</ImportButton>
        </div>
      </FieldStack>
      <Fold title="Protocols" summary={`${protocols.length} compared`}>
        <ProtocolFields />
      </Fold>
      <Fold
        title="Demand"
        summary={
          (traffic.gbPerUserPerMonth === undefined
            ? "as requests"
            : `${formatShare(traffic.busyHourShare!)} in the busy hour`) + handsets
        }
      >
        <SelectField
          label="Given as"
          value={traffic.gbPerUserPerMonth === undefined ? "requests" : "gb"}
          options={[
            ["requests", "Requests a second"],
            ["gb", "GB a month"],
          ]}
          onChange={() => setValue("traffic", inOtherUnit(traffic))}
          help="Switching keeps the same amount of traffic."
        />
        <PanelFields panel="demand" />
        <div className="grid gap-2">
          <ImportButton kind="hourly">Import hourly traffic</ImportButton>
          <ImportButton kind="sizes">Import file sizes</ImportButton>
        </div>
      </Fold>
      <StationFold />
      <Fold
        title="Sizing"
        summary={
          sharesCells(sizing)
            ? `up to ${formatShare(sizing.maxUtilisation)} utilised${sizing.loadSpread ? ", unevenly" : ""}`
            : `${sizing.rule}, ${sizing.allocation}`
        }
      >
        <PanelFields panel="sizing" />
        {ground && <Notice tone="info">The spread of load is only for areas that are not on the ground.</Notice>}
      </Fold>
      <Fold title="Transport" summary={`${transport.transferModel}, window ${formatCount(transport.maxWindowPackets)}`}>
        <PanelFields panel="transport" />
      </Fold>
    </>
  );
}

function Users(): ReactNode {
  const draft = useDraft();
  const [area] = areasAtHand(draft);
  const scale = (draft.settings.userScale ?? 1) !== 1 && <InputField path="userScale" />;
  if (areaCount(draft) === 1) {
    const setUsers = (users: number): void =>
      edit({ ...currentDraft(), areas: [{ ...area, users, population: undefined }] }, "users");
    return (
      <>
        <NumberField
          input={USERS}
          bounds={{ minimum: 0, maximum: LIMITS.usersInArea }}
          value={area.users}
          hasSlider
          onChange={setUsers}
        />
        {scale}
      </>
    );
  }
  return (
    <div className="space-y-1">
      <InputField path="userScale" hasSlider />
      <p className="text-xs text-muted">
        Today: {pluralise(userCount(draft), "user")} in{" "}
        <ScenarioLink to="/areas">{pluralise(areaCount(draft), "area")}</ScenarioLink>.
      </p>
    </div>
  );
}
