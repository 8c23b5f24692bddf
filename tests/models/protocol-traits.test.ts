import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { PROTOCOL_IDS, PROTOCOLS } from "@/lib/models/transport/protocols";
import { baselineProtocolId, isAChoice } from "@/lib/scenario/baseline";

test.each(["isYardstick", "isAssumedToday", "isUncodedRival"])("exactly one protocol %s", (trait) => {
  expect(PROTOCOL_IDS.filter((id) => PROTOCOLS[id][trait])).toHaveLength(1);
});

test.each([
  [{ protocols: ["ideal"] }, "ideal", []],
  [{ protocols: ["ideal", "bbr", "cubic"] }, "bbr", ["bbr", "cubic"]],
  [{ protocols: ["padhye", "tcp", "bbr"] }, "tcp", ["tcp", "bbr"]],
  [{ protocols: ["bbr", "padhye"] }, "bbr", ["bbr", "padhye"]],
  [{ protocols: ["padhye", "tcp"], baselineProtocol: "padhye" }, "padhye", ["padhye"]],
  [{ protocols: ["padhye", "tcp", "bbr"], baselineProtocol: "bbr" }, "bbr", ["tcp", "bbr"]],
])("of %j, %s runs today and the choices are %j", (settings, today, choices) => {
  expect(baselineProtocolId(settings)).toBe(today);
  expect(settings.protocols.filter((id) => isAChoice(settings, id))).toEqual(choices);
});

test("the lint forbids comparing with any protocol's id, except among the transport models", async () => {
  const comparisons = PROTOCOL_IDS.flatMap((id) => [
    `id === "${id}";`,
    `ids.includes("${id}");`,
    `["${id}"].includes(id);`,
    `switch (id) { case "${id}": }`,
  ]);
  const eslint = new ESLint({ ruleFilter: ({ ruleId }) => ruleId === "no-restricted-syntax" });
  const problemsIn = async (filePath) => (await eslint.lintText(comparisons.join("\n"), { filePath }))[0].errorCount;
  expect(await problemsIn("lib/analysis/any.ts")).toBe(comparisons.length);
  expect(await problemsIn("app/any.tsx")).toBe(comparisons.length);
  expect(await problemsIn("lib/models/transport/any.ts")).toBe(0);
});
