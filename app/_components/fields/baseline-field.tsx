import type { ReactNode } from "react";
import { setValue, useSettings } from "@/app/_client/editor";
import { isYardstick, protocolLabel } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import { SelectField } from "./select-field";

export function BaselineField(): ReactNode {
  const settings = useSettings();
  const real = settings.protocols.filter((id) => !isYardstick(id));
  if (real.length < 2) return null;
  return (
    <SelectField
      label="In use today"
      value={baselineProtocolId(settings)}
      options={real.map((id) => [id, protocolLabel(id)])}
      onChange={(id) => setValue("baselineProtocol", id)}
      help="The baseline that savings are measured against."
    />
  );
}
