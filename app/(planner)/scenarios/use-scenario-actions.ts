import { useMutation, useQueryClient } from "@tanstack/react-query";
import { download } from "@/app/_client/download";
import { edit, useEditor } from "@/app/_client/editor";
import { copyName, saveNow } from "@/app/_client/saving";
import { api, callServer } from "@/app/_client/server";
import { useOpening } from "@/app/_client/use-opening";
import type { Draft } from "@/lib/scenario/draft";
import { newScenario } from "@/lib/scenario/present-day";
import { withValue } from "@/lib/scenario/inputs/values";
import { scenarioFile } from "@/lib/scenario/scenario-file";
import type { SavedScenario } from "@/lib/server/api/scenarios";

export interface ScenarioActions {
  error: Error | null;
  create(): void;
  importJson(file: File): void;
  exportJson(id: string): void;
  duplicate(id: string): void;
  describe(id: string, name: string, notes: string): void;
  revert(id: string, revision: number): void;
  remove(id: string): void;
  restore(id: string): void;
}

export function useScenarioActions(): ScenarioActions {
  const { mutateAsync: open } = useOpening();
  const queries = useQueryClient();
  const { mutate: run, error } = useMutation({
    // Pending edits go first, so that an action never works on an older revision than the one on screen.
    mutationFn: (action: () => Promise<unknown>) => saveNow().then(action),
    onSettled: () => queries.invalidateQueries({ queryKey: ["scenarios"] }),
  });
  const createFrom = async (body: BodyInit): Promise<void> =>
    open({ source: (await api<SavedScenario>("POST", "/scenarios", body)).id, page: "/" });
  return {
    error,
    create: () => run(() => createFrom(JSON.stringify(newScenario()))),
    importJson: (file) => run(() => createFrom(file)),
    exportJson: (id) => run(() => exportJson(id)),
    duplicate: (id) => run(() => duplicate(id)),
    describe: (id, name, notes) =>
      run(() =>
        revise(id, (draft) => ({ ...draft, settings: { ...draft.settings, name, notes: notes || undefined } })),
      ),
    revert: (id, revision) =>
      run(() => revise(id, async () => (await callServer("open", { source: id, revision })).draft)),
    restore: (id) => run(() => api("POST", `/scenarios/${id}/restore`)),
    remove: (id) =>
      run(async () => {
        await api("DELETE", `/scenarios/${id}`);
        if (useEditor.getState().source === id) await open({ source: null });
      }),
  };
}

async function exportJson(id: string): Promise<void> {
  const { scenario } = await api<SavedScenario>("GET", `/scenarios/${id}`);
  download(new Blob(scenarioFile(scenario)), scenario.name, "json");
}

async function duplicate(id: string): Promise<unknown> {
  const { draft } = await callServer("open", { source: id });
  return callServer("save", { draft: withValue(draft, "settings.name", copyName(draft.settings.name)) });
}

/** The open scenario is changed in the editor, where it can be undone; any other, on the server. */
async function revise(id: string, change: (draft: Draft) => Draft | Promise<Draft>): Promise<unknown> {
  const editor = useEditor.getState();
  if (editor.source === id) {
    edit(await change(editor.draft!));
    return saveNow();
  }
  const { draft, revision } = await callServer("open", { source: id });
  return callServer("save", { draft: await change(draft), over: { source: id, revision: revision! } });
}
