import type { ReactNode } from "react";
import { setValue, useSettings } from "@/app/_client/editor";
import { InputField } from "@/app/_components/fields/input-field";
import { CheckField, SelectField } from "@/app/_components/fields/select-field";
import { Fold } from "@/app/_components/ui/card";
import { describeNeeds, FACTOR_CARRIERS } from "@/lib/narrative/budget/steps";
import { pluralise } from "@/lib/narrative/format";
import { knowsCarriers } from "@/lib/scenario/inputs/declare";
import { allNeedsOf, needsOf } from "@/lib/scenario/inputs/upgrades";

/** The terms that most steps do without. */
export function StepTerms({ position }: { position: number }): ReactNode {
  const settings = useSettings();
  const upgrades = settings.upgrades!;
  const { carriers, technology, leadYears } = upgrades[position];
  return (
    <div>
      {upgrades.length > 1 && (
        <Fold title="Needs" summary={describeNeeds(upgrades, position) ?? "no other step"}>
          <Needs position={position} />
        </Fold>
      )}
      <Fold title="Lead time" summary={leadYears ? pluralise(leadYears, "year") : "none"}>
        <InputField path={`upgrades.${position}.leadYears`} />
      </Fold>
      {!carriers && (knowsCarriers(settings) || technology) && (
        <Fold title="Technology" summary={FACTOR_CARRIERS[technology ?? "both"]}>
          <SelectField
            label="Multiplies"
            help="4×4 antennas do nothing for a massive-MIMO 5G carrier. A typed capacity counts as LTE."
            value={technology ?? "both"}
            options={Object.entries(FACTOR_CARRIERS)}
            onChange={(next) => setValue(`upgrades.${position}.technology`, next === "both" ? undefined : next)}
          />
        </Fold>
      )}
    </div>
  );
}

function Needs({ position }: { position: number }): ReactNode {
  const upgrades = useSettings().upgrades!;
  const needs = needsOf(upgrades, position);
  const choose = (other: number, isNeeded: boolean): unknown =>
    setValue(
      `upgrades.${position}.needs`,
      isNeeded ? [...needs, other].sort() : needs.filter((each) => each !== other),
    );
  return (
    <fieldset className="min-w-0 space-y-1">
      <legend className="text-xs text-muted">The steps that a station must have before it can take this one.</legend>
      {upgrades.map(({ name }, other) => {
        if (other === position) return null;
        const wouldCircle = allNeedsOf(upgrades, other).includes(position);
        return (
          <CheckField
            key={other}
            isChecked={needs.includes(other)}
            isDisabled={wouldCircle}
            onChange={(isNeeded) => choose(other, isNeeded)}
          >
            <span className="min-w-0 wrap-anywhere">
              {name}
              {wouldCircle && <span className="text-muted">, which needs this step</span>}
            </span>
          </CheckField>
        );
      })}
    </fieldset>
  );
}
