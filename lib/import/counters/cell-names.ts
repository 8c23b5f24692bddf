const FREQUENCY = "450|600|700|800|850|900|1400|1500|1700|1800|1900|2100|2300|2500|2600|3500|3600|3700";

/** In an object's name, best first. */
const CELL_KEYS = [
  /\b(?:NR ?(?:DU ?)?)?Cell ?Name ?= ?([^,]+)/i,
  /小区名称=([^,，]+)/,
  /\b(?:EUtranCell(?:FDD|TDD)?|NRCell[CD]U|UtranCell) ?= ?([^,]+)/i,
  /\bLabel ?= ?([^,]+)/i,
  /\b(?:LNCEL|NRCELL)-(\d+)/,
  /\b(?:Local ?)?Cell(?: ?ID)? ?= ?([^,]+)/i,
];
const SITE_KEYS = [
  /\b[eg]NodeB (?:Function )?Name ?= ?([^,]+)/i,
  /\bMeContext ?= ?([^,]+)/i,
  /\bManagedElement ?= ?(?!1(?:,|$))([^,]+)/i,
  /\b(?:LN|NR|MR)BTS-(\d+)/,
  /\b[eg]NodeB ID ?= ?([^,]+)/i,
];

/** The cell and the site inside a name such as `eNodeB Function Name=KES01, Cell Name=KES01_1`. A plain name is the cell. */
export function partsOfObject(name: string): { cell: string; site: string } {
  const found = (keys: RegExp[]): string | undefined =>
    keys.map((key) => key.exec(name)?.[1].trim()).find(Boolean) || undefined;
  if (!/=|\/(LNCEL|NRCELL|[LM][NR]BTS)-/.test(name)) return { cell: name, site: "" };
  return { cell: found(CELL_KEYS) ?? name, site: found(SITE_KEYS) ?? "" };
}

const BAND_IN_FILE = new RegExp(
  `(?<![a-z\\d])(?:(l|n|lte|nr)[-_ ]?(${FREQUENCY})|(${FREQUENCY}) ?mhz|band[-_ ]?(n?\\d{1,4}))(?!\\d)`,
  "i",
);

/** The band that each file's name gives, if all give one and they are not all the same. */
export function bandsOfFiles(paths: readonly string[]): string[] | undefined {
  const bands = paths.map((path) => {
    const [, technology = "", frequency, megahertz, band] = BAND_IN_FILE.exec(fileName(path)) ?? [];
    return (frequency ? technology[0] + frequency : (megahertz ?? (band ? `B${band}` : ""))).toUpperCase();
  });
  return bands.every(Boolean) && new Set(bands).size > 1 ? bands : undefined;
}

export function fileName(path: string): string {
  return path.replace(/^.*[/\\]/, "").replace(/(\.[a-z]{2,4})+$/i, "");
}

/** What a cell's name says of where it is. */
export interface NameParts {
  site: string;
  /** The name's first word, which a site list may know even where it seems to be shared. */
  prefix: string;
  sector: string;
}

/** Such as NRL100_L1800_1 or ABC12-A: a first word, any others, and a short sector. */
const STRUCTURED = /^([^-_ ]{2,})((?:[-_ ].*)?)[-_ ](?:s|sec)?(\d|[a-z])$/i;
const BAND_WORD = new RegExp(
  `^[-_ ]((l|n|u|g|lte|nr)(${FREQUENCY}|0[789]|[1-9]?\\d)[a-z]?|(b|band)[1-9]\\d?|[fc]\\d|\\d+mhz|lte|nr|[2-5]g|[ft]dd|[lnug])?$`,
  "i",
);
const BARE_FREQUENCY = new RegExp(`^[-_ ](${FREQUENCY})$`);
const isCode = (word: string): boolean => /[a-z].*\d\d|\d{3}/i.test(word);

/**
 * The site is usually a name's first word. Where that word is only shared, as in SITE_01_1 or LTE_KES01_1, the site is
 * all the words but the band and the sector. Undefined for a name that has no such form.
 */
export function partsOfNames(names: readonly string[]): (NameParts | undefined)[] {
  const groups = new Map<string, { at: number; words: string[]; sector: string }[]>();
  names.forEach((name, at) => {
    const [, prefix, middle, sector] = STRUCTURED.exec(name) ?? [];
    if (!prefix) return;
    const member = { at, sector, words: (middle.match(/[-_ ][^-_ ]*/g) ?? []).filter((word) => !BAND_WORD.test(word)) };
    if (groups.get(prefix)?.push(member) === undefined) groups.set(prefix, [member]);
  });
  const parts = names.map((): NameParts | undefined => undefined);
  for (const [prefix, members] of groups) {
    // SITE_700 is a site's number if it stands among other numbers.
    const endsInBand = members.every(
      ({ words }) => words.length !== 1 || BARE_FREQUENCY.test(words[0]) || !/\d/.test(words[0]),
    );
    const rests = members.map(({ words }) =>
      words.filter((word, at) => !(BARE_FREQUENCY.test(word) && (endsInBand || at > 0))),
    );
    const isShared = isCode(prefix)
      ? rests.some((words) => words.some(isCode))
      : rests.some((words) => /\d/.test(words.join("")) || words.join("") !== rests[0].join(""));
    members.forEach(({ at, sector }, member) => {
      parts[at] = { prefix, sector, site: isShared ? prefix + rests[member].join("") : prefix };
    });
  }
  return parts;
}
