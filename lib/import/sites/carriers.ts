import type { Columns } from "@/lib/import/table/columns";
import { squeeze } from "@/lib/import/table/units";
import { earfcnMhz, LAST_EARFCN, nrArfcnMhz } from "@/lib/models/radio/channels";
import { formatList } from "@/lib/narrative/format";
import { bandsIn, technologiesIn, type Band, type Technology } from "./bands";
import { readSeveral } from "./several";
import { plainWidth, widthsInMhz, type Width } from "./widths";

/** Of the technologies that share a row, only 5G is found from here up. */
const ONLY_NR_FROM_MHZ = 3300;

/** A column of technologies may name the band too. */
const NAMES_BAND = /\bband ?\d|\dmhz|\d mhz/i;

/** The carriers of each row. Its frequencies say how many they are, or else its channels, bands or technologies. */
export function readCarriers(columns: Columns): Band[][] {
  const [frequencies, channels] = ["frequency", "channel"].map((key) => readSeveral(columns, key));
  const widths = readSeveral(columns, "bandwidth", plainWidth);
  const technologies = readTexts(columns, "technology", technologiesIn);
  const bands = columns.has("band")
    ? readTexts(columns, "band", bandsIn)
    : readTexts(columns, "technology", (text) => (NAMES_BAND.test(text) ? bandsIn(text) : []));
  const counts = columns.table.rows.map(
    (_, row) =>
      [frequencies, channels, bands, technologies, widths].find((lists) => lists[row]?.length)?.[row].length ?? 0,
  );
  const unaligned: string[] = [];
  /** Lists that differ in length in any row are in no order, so that even those of one length cannot be paired. */
  const paired = <Item>(key: string, lists: readonly Item[][]): ((row: number, at: number) => Item | undefined) => {
    const linesUp = lists.every(({ length }, row) => length < 2 || counts[row] < 2 || length === counts[row]);
    if (!linesUp) unaligned.push(`"${columns.header(key)}"`);
    return (row, at) => {
      const list = lists[row] ?? [];
      return list.length === 1 ? list[0] : linesUp && list.length === counts[row] ? list[at] : undefined;
    };
  };
  const [channelAt, bandAt] = [paired("channel", channels), paired("band", bands)];
  const [technologyAt, widthAt] = [paired("technology", technologies), paired("bandwidth", widths)];
  if (unaligned.length > 0)
    columns.note(
      `The several values of ${formatList(unaligned)} do not line up with the carriers, so they are used only where a row has one.`,
    );

  const channelHeader = squeeze(columns.header("channel"));
  const stated: Width[] = [];
  const carriers = counts.map((length, row) =>
    Array.from({ length }, (_, at): Band => {
      const [channel, band, width] = [channelAt(row, at)?.value, bandAt(row, at), widthAt(row, at)];
      const frequency = frequencies[row]?.[at]?.value;
      const technology =
        technologyAt(row, at) ??
        technologyOfChannel(channel, channelHeader) ??
        band?.technology ??
        likeliest(technologies[row], frequency ?? band?.frequencyMhz, length);
      const frequencyMhz = frequency ?? channelMhz(channel, technology) ?? band?.frequencyMhz;
      const carrier = { technology, frequencyMhz, bandwidthMhz: band?.bandwidthMhz };
      if (width) stated.push({ ...width, band: carrier });
      return carrier;
    }),
  );
  widthsInMhz(columns, stated).forEach(
    (mhz, at) => (stated[at].band.bandwidthMhz = mhz ?? stated[at].band.bandwidthMhz),
  );
  return carriers;
}

/** A list has few different texts, so each is read once. */
function readTexts<Item>(columns: Columns, key: string, read: (text: string) => Item[]): Item[][] {
  if (!columns.has(key)) return [];
  const known = new Map<string, Item[]>();
  return columns
    .texts(key)
    .map((text) => known.get(text) ?? known.set(text, read(text.slice(0, 500).normalize("NFKC"))).get(text)!);
}

/** One carrier with several technologies is of the newest. Among several carriers, only the frequency can tell. */
function likeliest(listed: readonly Technology[] = [], frequencyMhz: number = 0, carriers: number): Technology {
  if (carriers === 1) return (["nr", "lte", "umts", "gsm"] as const).find((each) => listed.includes(each));
  return listed.includes("nr") && frequencyMhz >= ONLY_NR_FROM_MHZ ? "nr" : undefined;
}

function technologyOfChannel(channel: number | undefined, header: string): Technology {
  if (channel === undefined) return undefined;
  if (channel > LAST_EARFCN || header.startsWith("nr")) return "nr";
  // No other technology has channel numbers between 65,535 and the end of LTE's.
  return header.includes("earfcn") || channel > 65_535 ? "lte" : undefined;
}

function channelMhz(channel: number | undefined, technology: Technology): number | undefined {
  if (channel === undefined) return undefined;
  return (
    (technology === "nr" ? nrArfcnMhz(channel) : technology === "lte" ? earfcnMhz(channel) : undefined) || undefined
  );
}
