import type { ReactNode } from "react";
import { useDraft } from "@/app/_client/editor";
import { useCall, type View } from "@/app/_client/use-view";
import { TextField } from "@/app/_components/fields/text-field";
import { Card } from "@/app/_components/ui/card";
import { Failed } from "@/app/_components/ui/states";
import { Table } from "@/app/_components/ui/table";
import { placeSchema } from "@/lib/analysis/coverage/query";
import type { LonLat } from "@/lib/models/math/polygons";
import { protocolLabel } from "@/lib/models/transport/protocols";
import { formatBytes, formatMbps, formatSeconds } from "@/lib/narrative/format";
import type { PlaceDocument } from "@/lib/report/coverage/document";
import { ProfileChart } from "./profile-chart";
import type { Choices } from "./use-coverage";

/** To about a metre, as the address and the field have it. */
export function placeText([longitude, latitude]: LonLat): string {
  return [latitude, longitude].map((degrees) => Number(degrees.toFixed(5))).join(",");
}

/** What a user gets at a place. It asks nothing while there is none. */
export function usePlace(at: string | null, moment: Choices["moment"]): View<PlaceDocument> {
  const view = useCall("coverageAt", { ...moment, at: at ?? undefined, draft: useDraft() }, at !== null);
  return at === null ? { ...view, data: undefined } : view;
}

export function PlaceCard({ choices, view }: { choices: Choices; view: View<PlaceDocument> }): ReactNode {
  const type = (text: string): string | undefined => {
    const { error } = placeSchema.safeParse(text);
    if (error && text.trim() !== "") return `It ${error.issues[0].message}.`;
    choices.choose({ at: error ? null : text });
    return undefined;
  };
  const { headline, serving, profile } = view.data ?? {};
  return (
    <Card title="At one place">
      <TextField label="Latitude, longitude" value={choices.at ?? ""} onChange={type} />
      <Failed error={view.error} onRetry={view.retry} />
      <p role="status" className="wrap-anywhere">
        {headline ?? (
          <span className="text-muted">Choose a place on the map or a sector in the table, or type a position.</span>
        )}
      </p>
      {serving && (
        <Table
          label="What each protocol gives here"
          header={["Protocol", "Goodput", `Time for ${formatBytes(serving.fileBytes)}`]}
          rows={serving.protocols.map(({ id, goodputMbps, downloadSeconds }) => [
            protocolLabel(id),
            formatMbps(goodputMbps),
            formatSeconds(downloadSeconds),
          ])}
        />
      )}
      {profile && <ProfileChart profile={profile} />}
    </Card>
  );
}
