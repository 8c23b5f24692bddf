import { ArrowUp, Plus, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { editSettings, setValue, useSettings } from "@/app/_client/editor";
import { CarriersField } from "@/app/_components/fields/carriers-field";
import { InputField } from "@/app/_components/fields/input-field";
import { NumberField } from "@/app/_components/fields/number-field";
import { SelectField } from "@/app/_components/fields/select-field";
import { TextField } from "@/app/_components/fields/text-field";
import { Button, IconButton } from "@/app/_components/ui/button";
import { Fold } from "@/app/_components/ui/card";
import { Dialog } from "@/app/_components/ui/dialog";
import { Menu, MenuItem } from "@/app/_components/ui/menu";
import { LIMITS } from "@/lib/common/limits";
import { describeUpgrade } from "@/lib/narrative/budget/steps";
import { capitalised, pluralise } from "@/lib/narrative/format";
import { boundsAt } from "@/lib/scenario/inputs/bounds";
import { budgetOrDefault, yearLabel } from "@/lib/scenario/inputs/budget";
import { upgradeSchema, type Upgrade } from "@/lib/scenario/inputs/upgrades";
import { startingSteps } from "@/lib/scenario/starting-steps";
import { isLadder, withStepsAt } from "@/lib/scenario/upgrade-list";
import { StepTerms } from "./step-terms";

export function UpgradesFold(): ReactNode {
  const { upgrades = [], radio, counters } = useSettings();
  const [editing, setEditing] = useState<number>();
  const starting = startingSteps(Boolean(radio ?? counters));
  const save = (steps: Upgrade[]): string | undefined => setValue("upgrades", steps);
  const places = [...upgrades.keys()];
  const keep = (kept: number[]): string | undefined => editSettings((settings) => withStepsAt(settings, kept));
  const hasLadder = upgrades.length > 1 && isLadder(upgrades);
  const addOwn = (): void => {
    save([
      ...upgrades,
      upgradeSchema.parse({
        name: `Upgrade ${upgrades.length + 1}`,
        capacityFactor: 1.2,
        capex: 20_000,
        needs: hasLadder ? undefined : [],
      }),
    ]);
    setEditing(upgrades.length);
  };
  return (
    <Fold title="Upgrades" summary={upgrades.length > 0 ? pluralise(upgrades.length, "step") : "none: masts only"}>
      <p className="text-xs text-muted">
        {hasLadder ? "A station takes these in order" : "A station takes any of these, with the steps that they need"},
        where that is cheaper than a new mast. The starting prices are academic: replace them with yours.
      </p>
      {upgrades.map((step, position) => (
        <div key={position} className="flex items-center gap-1">
          <div className="min-w-0 flex-1">
            <button type="button" className="max-w-full truncate link" onClick={() => setEditing(position)}>
              {step.name}
            </button>
            <p className="text-xs text-muted">{capitalised(describeUpgrade(step, upgrades))}</p>
          </div>
          <IconButton
            icon={ArrowUp}
            label={`Move ${step.name} up`}
            disabled={position === 0}
            onClick={() => keep(places.toSpliced(position - 1, 2, position, position - 1))}
          />
          <IconButton icon={Trash2} label={`Remove ${step.name}`} onClick={() => keep(places.toSpliced(position, 1))} />
        </div>
      ))}
      <Menu
        trigger={
          <Button icon={Plus} disabled={upgrades.length >= LIMITS.upgrades}>
            Add an upgrade
          </Button>
        }
      >
        {upgrades.length === 0 && (
          <MenuItem onSelect={() => save(starting.map(({ step }) => step))}>All three starting steps</MenuItem>
        )}
        {starting
          .filter(({ step }) => !upgrades.some(({ name }) => name === step.name))
          .map(({ step }) => (
            <MenuItem key={step.name} onSelect={() => save([...upgrades, step])}>
              {step.name}
            </MenuItem>
          ))}
        <MenuItem onSelect={addOwn}>Your own…</MenuItem>
      </Menu>
      {editing !== undefined && upgrades[editing] && (
        <StepDialog
          position={editing}
          source={starting.find(({ step }) => step.name === upgrades[editing].name)?.source}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Fold>
  );
}

function StepDialog({ position, source, onClose }: { position: number; source?: string; onClose(): void }): ReactNode {
  const settings = useSettings();
  const [step, budget] = [settings.upgrades![position], budgetOrDefault(settings)];
  const set = (key: keyof Upgrade) => (value: unknown) => setValue(`upgrades.${position}.${key}`, value);
  return (
    <Dialog
      title={step.name}
      description={source ? `Starting values: ${source}` : "What this step does to a station, and what it costs."}
      actions={
        <Button look="primary" onClick={onClose}>
          Done
        </Button>
      }
      onClose={onClose}
    >
      <TextField label="Name" value={step.name} onChange={set("name")} />
      {step.carriers ? (
        <CarriersField carriers={step.carriers} least={1} onChange={set("carriers")} />
      ) : (
        <NumberField
          input={{ label: "Capacity", unit: "×" }}
          bounds={boundsAt("capacityFactor", upgradeSchema)}
          value={step.capacityFactor}
          onChange={set("capacityFactor")}
        />
      )}
      <NumberField
        input={{ label: "Most active users", unit: "×", help: "Leave it at 1 unless the step raises the limit." }}
        bounds={boundsAt("activeUsersFactor", upgradeSchema)}
        value={step.activeUsersFactor ?? 1}
        onChange={set("activeUsersFactor")}
      />
      {(["capex", "opexPerYear", "powerKw"] as const).map((key) => (
        <InputField key={key} path={`upgrades.${position}.${key}`} />
      ))}
      <SelectField
        label="First year"
        help="When it can first be in service."
        value={String(step.fromYear)}
        options={Array.from({ length: Math.max(budget.years, step.fromYear) + 1 }, (_, year) => [
          String(year),
          yearLabel(budget, year),
        ])}
        onChange={(year) => set("fromYear")(Number(year))}
      />
      <StepTerms position={position} />
    </Dialog>
  );
}
