import type { ReactNode } from "react";
import { setValue, useSettings } from "@/app/_client/editor";
import { BaselineField } from "@/app/_components/fields/baseline-field";
import { InputField } from "@/app/_components/fields/input-field";
import { PanelFields } from "@/app/_components/fields/panel-fields";
import { TextField } from "@/app/_components/fields/text-field";
import { ImportButton } from "@/app/_components/import/import-button";
import { ScenarioLink } from "@/app/_components/shell/scenario-link";
import { Button } from "@/app/_components/ui/button";
import { Fold } from "@/app/_components/ui/card";
import { Notice } from "@/app/_components/ui/states";
import { FieldStack } from "@/app/_components/ui/workspace";
import { isYardstick, protocolLabel } from "@/lib/models/transport/protocols";
import { formatMoney, formatNumber, formatRate, pluralise } from "@/lib/narrative/format";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { ADOPTION_PRICES } from "@/lib/scenario/inputs/adoption";
import { budgetOrDefault, yearLabel, type Budget } from "@/lib/scenario/inputs/budget";
import { knowsCarriers } from "@/lib/scenario/inputs/declare";
import { UpgradesFold } from "./upgrade-fields";

export function BudgetFields(): ReactNode {
  const settings = useSettings();
  const budget = budgetOrDefault(settings);
  const { currency, capitalLimitPerYear: limit, stationLeadYears } = budget;
  const capital = limit === undefined ? "no capital limit" : `${formatMoney(limit, currency)} a year`;
  return (
    <>
      <FieldStack>
        <PanelFields panel="growth" hasSliders />
        <Forecast budget={budget} />
        <PanelFields panel="prices" hasSliders />
        <p className="text-xs text-muted">
          Existing stations are set for each of the <ScenarioLink to="/areas">areas</ScenarioLink>.
        </p>
      </FieldStack>
      <UpgradesFold />
      {knowsCarriers(settings) && (
        <Fold title="5G handsets" summary={handsetsSummary(settings.traffic.nrShare, budget.nrShareGrowth)}>
          <InputField path="traffic.nrShare" />
          <PanelFields panel="handsets" />
        </Fold>
      )}
      <Fold title="Adopting a protocol" summary={`from ${protocolLabel(baselineProtocolId(settings))}`}>
        <BaselineField />
        {settings.protocols
          .filter((id) => !isYardstick(id))
          .flatMap((id) =>
            ADOPTION_PRICES.map((price) => (
              <InputField key={id + price} path={`budget.protocolCosts.${id}.${price}`} />
            )),
          )}
      </Fold>
      <Fold
        title="Energy"
        summary={`${budget.stationPowerKw} kW, ${budget.stationIdlePowerKw === undefined ? "flat" : "following load"}`}
      >
        <PanelFields panel="energy" />
      </Fold>
      <Fold title="Money" summary={`${currency}, discounted at ${formatRate(budget.discountRate)}`}>
        <PanelFields panel="money" />
        <TextField
          label="Currency"
          value={currency}
          help="A label such as EUR. Prices are not converted."
          onChange={(text) => setValue("budget.currency", text)}
        />
        <TextField
          label="First year"
          value={String(budget.startYear ?? "")}
          placeholder={yearLabel({}, 0)}
          help="The calendar year in which the plan starts. Empty is the present one."
          onChange={(text) => setValue("budget.startYear", text.trim() === "" ? undefined : Number(text) || text)}
        />
      </Fold>
      <Fold
        title="Roll-out"
        summary={stationLeadYears ? `${capital}, masts take ${pluralise(stationLeadYears, "year")}` : capital}
      >
        <PanelFields panel="rollout" />
      </Fold>
    </>
  );
}

function handsetsSummary(share: number = 1, growth: number = 0): string {
  const today = `${formatRate(share)} of traffic`;
  return share < 1 && growth > 0 ? `${today}, and growing` : today;
}

function Forecast({ budget }: { budget: Budget }): ReactNode {
  const forecast = budget.demandForecastGb;
  if (!forecast)
    return (
      <div className="grid">
        <ImportButton kind="forecast">Import a forecast</ImportButton>
      </div>
    );
  return (
    <Notice
      tone="info"
      actions={<Button onClick={() => setValue("budget.demandForecastGb", undefined)}>Remove</Button>}
    >
      A forecast multiplies demand by {formatNumber(forecast.at(-1)! / forecast[0])} up to{" "}
      {yearLabel(budget, forecast.length - 1)}. The growth rate applies only after that.
    </Notice>
  );
}
