import type { ReactNode } from "react";
import { NumberField } from "@/app/_components/fields/number-field";
import { SelectField } from "@/app/_components/fields/select-field";
import type { ImportChoices } from "@/lib/import/choices";
import { PERCENT } from "@/lib/scenario/inputs/declare";
import type { ImportPreview } from "@/lib/server/dashboard/import";

interface CounterChoicesProps {
  preview: ImportPreview;
  choices: ImportChoices;
  onChoose(choice: string, value: unknown): void;
}

/** Lets the planner type a share that no button offers, and change an answer. */
export function CounterChoices({ preview, choices, onChoose }: CounterChoicesProps): ReactNode {
  const { busyHourShare, repeatedRows } = choices;
  return (
    <>
      {(busyHourShare !== undefined || preview.questions.some(({ choice }) => choice === "busyHourShare")) && (
        <NumberField
          input={{ label: "Busy hour's share of a day", ...PERCENT, isOptional: true }}
          bounds={{ minimum: 0.04, maximum: 1 }}
          value={busyHourShare && Number(busyHourShare)}
          onChange={(share) => onChoose("busyHourShare", share)}
        />
      )}
      {repeatedRows && (
        <SelectField
          label="Rows of the same cell and time"
          value="answered"
          options={[
            ["answered", ANSWERS[repeatedRows]],
            ["ask", "Ask again"],
          ]}
          onChange={() => onChoose("repeatedRows", undefined)}
        />
      )}
    </>
  );
}

const ANSWERS = {
  bands: "Each file is another band",
  days: "They are different days",
  add: "Their volumes are added",
  first: "The first is kept",
  last: "The last is kept",
};
