import { parseAsStringLiteral } from "nuqs";
import type { ReactNode } from "react";
import { useSettings } from "@/app/_client/editor";
import { useQueryState } from "@/app/_client/use-query-state";
import { PROTOCOL_IDS, protocolLabel, type ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import type { InputPath } from "@/lib/scenario/inputs/catalogue";
import { inputAt, relevantInputs } from "@/lib/scenario/inputs/values";
import { Select } from "./select-field";

/** A protocol of the scenario, kept in the URL. Today's unless another is preferred. */
export function useChosenProtocol(preferred?: ProtocolId | null): {
  value: ProtocolId;
  options: [ProtocolId, string][];
  onChange(id: ProtocolId): unknown;
} {
  const settings = useSettings();
  const [wanted, onChange] = useQueryState("protocol", parseAsStringLiteral(PROTOCOL_IDS));
  const value = settings.protocols.find((id) => id === (wanted ?? preferred)) ?? baselineProtocolId(settings);
  return { value, options: settings.protocols.map((id) => [id, protocolLabel(id)]), onChange };
}

/** The protocol that the address names, for a page that lets the server choose when it names none. */
export function useNamedProtocol(): ProtocolId | undefined {
  const [wanted] = useQueryState("protocol", parseAsStringLiteral(PROTOCOL_IDS));
  return useSettings().protocols.find((id) => id === wanted);
}

interface InputSelectProps {
  label: string;
  /** With none, the list is a prompt to add one. */
  value?: InputPath;
  without?: readonly InputPath[];
  className?: string;
  onChange(path: InputPath): unknown;
}

/** A list of the scenario's numeric inputs. */
export function InputSelect({ label, value, without = [], className, onChange }: InputSelectProps): ReactNode {
  const settings = useSettings();
  const paths = new Set([
    ...relevantInputs(settings).filter((path) => !without.includes(path)),
    ...(value ? [value] : []),
  ]);
  const options = [
    ...(value ? [] : [["", `${label}…`] as const]),
    ...[...paths].map((path) => [path, inputAt(path, settings).label] as const),
  ];
  return (
    <Select<InputPath | "">
      label={label}
      value={value ?? ""}
      options={options}
      className={className}
      onChange={(path) => path && onChange(path)}
    />
  );
}
