import { Pause, Play } from "lucide-react";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { Select } from "@/app/_components/fields/select-field";
import { IconButton } from "@/app/_components/ui/button";
import { yearLabel, type Budget } from "@/lib/scenario/inputs/budget";

const STEP_MS = 900;

export const TODAY = -1;

interface YearSliderProps {
  budget: Budget;
  year: number;
  /** Whether it starts at `TODAY`, before anything is bought. */
  startsToday?: boolean;
  /** Playing waits for each year to be drawn. */
  isDrawn: boolean;
  onChange(year: number): void;
}

export function YearSlider({ budget, year, startsToday, isDrawn, onChange }: YearSliderProps): ReactNode {
  const [isStarted, setStarted] = useState(false);
  const [first, last] = [startsToday ? TODAY : 0, budget.years - 1];
  const labelOf = (each: number): string => (each === TODAY ? "Today" : yearLabel(budget, each));
  const advance = useEffectEvent(() => {
    onChange(Math.min(last, year + 1));
    if (year + 1 >= last) setStarted(false);
  });
  useEffect(() => {
    const timer = isStarted && isDrawn ? setTimeout(advance, STEP_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isStarted, isDrawn, year]);
  const toggle = (): void => {
    if (!isStarted && year === last) onChange(first);
    setStarted(!isStarted);
  };
  if (last === first) return null;
  return (
    <div className="flex items-center gap-3">
      <IconButton
        look="plain"
        icon={isStarted ? Pause : Play}
        label={isStarted ? "Pause" : "Play the programme"}
        onClick={toggle}
      />
      <input
        type="range"
        aria-label="Year"
        aria-valuetext={labelOf(year)}
        min={first}
        max={last}
        value={year}
        onChange={({ target }) => {
          setStarted(false);
          onChange(target.valueAsNumber);
        }}
        className="h-5 min-w-0 flex-1 cursor-pointer"
      />
      <Select
        label="Year on the map"
        value={String(year)}
        options={Array.from({ length: last + 1 - first }, (_, step) => [String(first + step), labelOf(first + step)])}
        onChange={(text) => onChange(Number(text))}
      />
    </div>
  );
}
