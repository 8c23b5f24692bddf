export interface Unit {
  id: string;
  /** A value in this unit, times the factor, is in the unit that scenarios use. */
  factor: number;
  /** In the form that `squeeze` gives. */
  spellings: string[];
}

function units(...entries: [id: string, factor: number, spellings: string][]): Unit[] {
  return entries.map(([id, factor, spellings]) => ({ id, factor, spellings: spellings.split(" ") }));
}

/** The first of each list is the one assumed when a file names none. */
export const UNITS = {
  count: units(
    ["ones", 1, "ones count people persons users subscribers inhabitants 人 户"],
    ["thousands", 1e3, "k thousand thousands 000 000s 1000 1000s x1000 tsd 千人"],
    ["ten-thousands", 1e4, "万 万人 萬人 万户"],
    ["millions", 1e6, "m mn mio million millions"],
  ),
  share: units(
    ["fraction", 1, "fraction ratio 01"],
    ["percent", 0.01, "percent pct percentage pc"],
    ["permille", 0.001, "permille"],
  ),
  time: units(
    ["ms", 1, "ms 毫秒 msec millis millisecond milliseconds"],
    ["s", 1e3, "s sec secs second seconds"],
    ["us", 1e-3, "us μs usec microseconds"],
  ),
  rate: units(
    ["Mbps", 1, "mbps mbits mbit mbs mbitsec megabits"],
    ["kbps", 1e-3, "kbps kbits kbit kbs"],
    ["Gbps", 1e3, "gbps gbits gbit gbs"],
    ["bps", 1e-6, "bps bits"],
    ["MB/s", 8, "mbytes"],
    ["kB/s", 8e-3, "kbytes"],
  ),
  surface: units(
    ["km2", 1, "km2 sqkm kmsq squarekm squarekilometres squarekilometers 平方公里 平方千米"],
    ["ha", 0.01, "ha hectare hectares"],
    ["m2", 1e-6, "m2 sqm squaremetres squaremeters"],
    ["mi2", 2.589988110336, "mi2 sqmi sqmiles squaremiles"],
    ["acres", 0.0040468564224, "acre acres"],
  ),
  latitude: units(["north", 1, "deg degrees n degn dd wgs84"], ["south", -1, "s degs"]),
  longitude: units(["east", 1, "deg degrees e dege dd wgs84"], ["west", -1, "w degw"]),
  bytes: units(
    ["bytes", 1, "b byte bytes"],
    ["kB", 1e3, "kb kbyte kbytes kilobytes"],
    ["MB", 1e6, "mb mbyte mbytes megabytes"],
    ["GB", 1e9, "gb gbyte gbytes gigabytes"],
    ["TB", 1e12, "tb terabytes"],
    ["KiB", 2 ** 10, "kib"],
    ["MiB", 2 ** 20, "mib"],
    ["GiB", 2 ** 30, "gib"],
  ),
  /** In megabits. */
  volume: units(
    ["MB", 8, "mb mbyte mbytes megabytes"],
    ["GB", 8e3, "gb gbyte gbytes gigabytes"],
    ["kB", 8e-3, "kb kbyte kbytes kilobytes"],
    ["bytes", 8e-6, "byte bytes"],
    ["TB", 8e6, "tb tbyte terabytes"],
    ["bit", 1e-6, "bit bits"],
    ["kbit", 1e-3, "kbit kbits"],
    ["Mbit", 1, "mbit mbits"],
    ["Gbit", 1e3, "gbit gbits"],
    ["KiB", 8e-6 * 2 ** 10, "kib"],
    ["MiB", 8e-6 * 2 ** 20, "mib"],
    ["GiB", 8e-6 * 2 ** 30, "gib"],
  ),
  frequency: units(["MHz", 1, "mhz"], ["GHz", 1e3, "ghz"], ["kHz", 1e-3, "khz"], ["Hz", 1e-6, "hz"]),
  height: units(["m", 1, "m metre metres meter meters metros agl magl 米"], ["ft", 0.3048, "ft feet foot ftagl"]),
  tilt: units(["degrees", 1, "deg degree degrees graus grad 度"], ["tenths", 0.1, "01deg 01degree 01degrees 01度"]),
  monthly: units(
    ["GB", 1, "gb gbmonth gbamonth gbpermonth gbusermonth gbperuserpermonth gbperuser gigabytes"],
    ["MB", 1e-3, "mb mbmonth mbpermonth mbusermonth mbperuserpermonth"],
    ["TB", 1e3, "tb"],
  ),
};

/** The words of a header or a unit, without case, accents or punctuation. */
export function headerWords(text: string): string[] {
  return text
    .slice(0, 200)
    .replace(/([kKMG])B(\/s|ps)/, "$1bytes")
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .replace(/%/g, " percent ")
    .replace(/‰/g, " permille ")
    .replace(/°/g, " deg ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter((word) => word !== "");
}

/** The same without spaces, so that `Round Trip`, `round_trip` and `ROUNDTRIP` are one. */
export function squeeze(text: string): string {
  return headerWords(text).join("");
}

export function unitSpelt(spelling: string, choices: readonly Unit[] = []): Unit | undefined {
  return choices.find(
    ({ spellings }) => spellings.includes(spelling) || spellings.includes(spelling.replace(/^in/, "")),
  );
}
