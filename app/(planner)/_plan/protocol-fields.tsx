import type { ReactNode } from "react";
import { editSettings, useSettings } from "@/app/_client/editor";
import { BaselineField } from "@/app/_components/fields/baseline-field";
import { InputField } from "@/app/_components/fields/input-field";
import { CheckField } from "@/app/_components/fields/select-field";
import { ProtocolName } from "@/app/_components/ui/protocol-name";
import { isYardstick, PROTOCOL_IDS, PROTOCOLS, type ProtocolId } from "@/lib/models/transport/protocols";
import { baselineProtocolId } from "@/lib/scenario/baseline";
import type { Settings } from "@/lib/scenario/settings";

export function ProtocolFields(): ReactNode {
  const settings = useSettings();
  const { protocols } = settings;
  const baseline = baselineProtocolId(settings);
  return (
    <>
      <div className="space-y-2">
        {PROTOCOL_IDS.map((id) => (
          <div key={id}>
            <CheckField
              isChecked={protocols.includes(id)}
              isDisabled={protocols.length === 1 && protocols[0] === id}
              onChange={() => editSettings((now) => toggled(now, id))}
            >
              <ProtocolName id={id} />
            </CheckField>
            <p className="pl-6 text-xs text-muted">{PROTOCOLS[id].summary}</p>
          </div>
        ))}
      </div>
      <BaselineField />
      {protocols
        .filter((id) => !isYardstick(id) && id !== baseline)
        .map((id) => (
          <InputField key={id} path={`adoption.${id}`} />
        ))}
    </>
  );
}

function toggled(settings: Settings, id: ProtocolId): Settings {
  const protocols = PROTOCOL_IDS.filter((each) => settings.protocols.includes(each) !== (each === id));
  return {
    ...settings,
    protocols,
    baselineProtocol: settings.baselineProtocol === id ? undefined : settings.baselineProtocol,
  };
}
