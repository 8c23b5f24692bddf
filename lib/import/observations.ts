import { InputError } from "@/lib/common/input-error";
import type { Observation } from "@/lib/models/red/estimate";
import { formatCount, pluralise } from "@/lib/narrative/format";
import { MOST_OBSERVATIONS } from "@/lib/scenario/queue-file";
import type { ImportChoices } from "./choices";
import { decodeText } from "./file/decode";
import { checkFile, isOldOffice, isZip } from "./file/signature";
import { describeRow, noFindings } from "./findings";
import { parseIperf } from "./measurements/iperf";
import { jsonDocuments } from "./measurements/json-documents";
import { names, type Field } from "./table/field";
import { readNumbers } from "./table/numbers";
import { openTable } from "./table/open";
import { UNITS } from "./table/units";

const SECONDS = [UNITS.time[1], UNITS.time[0]].map((unit) => ({ ...unit, factor: unit.factor / 1000 }));

function fieldsOfSender(suffix: string): Field[] {
  const numbered = (list: string): string[] =>
    names(list).flatMap((name) => (suffix ? [name + suffix] : [name, `${name}1`]));
  return [
    {
      key: `rtt${suffix}`,
      label: `Round trip ${suffix}`.trim(),
      help: "",
      type: "number",
      names: numbered("rtt roundtrip rttms"),
      units: UNITS.time,
      range: [0, 1e6],
    },
    {
      key: `window${suffix}`,
      label: `Window ${suffix}`.trim(),
      help: "",
      type: "number",
      names: numbered("window windowpackets cwnd"),
      range: [0, 1e8],
    },
  ];
}

const FIELDS: Field[] = [
  {
    key: "seconds",
    label: "Seconds",
    help: "",
    type: "number",
    names: names("seconds time t"),
    units: SECONDS,
    range: [0, 1e6],
  },
  ...fieldsOfSender(""),
  ...fieldsOfSender("2"),
];

/** One or two senders' round trips and windows, from a table or the intervals of an iperf3 report. */
export async function readObservations(
  bytes: Uint8Array,
  choices: ImportChoices = {},
): Promise<{ observations: Observation[]; notes: string[] }> {
  checkFile(bytes);
  const text = isZip(bytes) || isOldOffice(bytes) ? "" : decodeText(bytes, choices.encoding).text;
  if (text.trimStart().startsWith("{")) return fromIperf(text);

  const findings = noFindings();
  const columns = await openTable(bytes, { fields: FIELDS, mostRows: MOST_OBSERVATIONS }, choices, findings, {
    sheets: [],
  });
  const keys = [
    "seconds",
    "rtt",
    "window",
    ...(columns.has("rtt2") || columns.has("window2") ? ["rtt2", "window2"] : []),
  ];
  const [seconds, ...figures] = keys.map((key) => {
    columns.require(key);
    const values = readNumbers(columns, key);
    columns.requireValues(key, values);
    return values as number[];
  });
  if (findings.questions.length > 0) throw new InputError(`${findings.questions[0].text} Say so in the file.`);
  if (findings.badRows.length > 0) throw new InputError(findings.badRows.slice(0, 20).map(describeRow).join("\n"));
  const sendersAt = (row: number): Observation["senders"] =>
    [0, 2].slice(0, figures.length / 2).map((at) => ({ rttMs: figures[at][row], windowPackets: figures[at + 1][row] }));
  return {
    observations: seconds
      .map((time, row) => ({ seconds: time, senders: sendersAt(row) }))
      .sort((first, second) => first.seconds - second.seconds),
    notes: findings.notes,
  };
}

function fromIperf(text: string): { observations: Observation[]; notes: string[] } {
  const { intervals, segmentBytes } = parseIperf(jsonDocuments(text)[0]);
  const measured = intervals
    .map(({ streams }) => streams.slice(0, 2))
    .filter(
      (streams) => streams.length > 0 && streams.every(({ omitted, rtt, snd_cwnd }) => !omitted && rtt && snd_cwnd),
    );
  if (measured.length === 0)
    throw new InputError("The report's intervals have no round trips and windows. Only a Linux sender records them.");
  const observations = measured.map((streams) => ({
    seconds: streams[0].end,
    senders: streams.map(({ rtt, snd_cwnd }) => ({ rttMs: rtt! / 1000, windowPackets: snd_cwnd! / segmentBytes })),
  }));
  const leftOut = intervals.length - measured.length;
  const account = `Read ${pluralise(intervals.length, "interval")}, and left out ${formatCount(leftOut)} that iperf3 omitted or did not measure.`;
  return { observations, notes: leftOut > 0 ? [account] : [] };
}
