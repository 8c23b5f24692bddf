import { leastBy } from "@/lib/models/math/statistics";
import { isBeyondChance, totalOf, type Entry } from "./sums";

/** Ways in which a column shows which rows hold others. Each gives the parents, or none if the sums disagree. */

export type TextOf = (entry: Entry) => string;
type Finder = (entries: readonly Entry[], textOf: TextOf) => Entry[];

/** Published parts miss their total by rounding, or by people of no known place. */
const NEAR = 0.005;

/** The share of would-be parents that must add up before a column is believed. */
export const MOSTLY = 0.7;

export function isNear(total: number, sum: number): boolean {
  return total > 0 && Math.abs(sum - total) <= NEAR * total;
}

function groupsOf(entries: readonly Entry[], keyOf: (entry: Entry) => string): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = keyOf(entry);
    if (groups.get(key)?.push(entry) === undefined) groups.set(key, [entry]);
  }
  return groups;
}

/** A parent's code starts its parts' codes: DE, DE1, DE11; or 08000, 08001. */
export function partsByCode(entries: readonly Entry[], textOf: TextOf): Map<Entry, Entry[]> {
  const byText = new Map(entries.map((entry) => [textOf(entry), entry]));
  if (byText.size < 0.9 * entries.length) return new Map();
  const width = textOf(entries[0]).length;
  const isPadded = entries.every((entry) => textOf(entry).length === width);
  const parts = new Map<Entry, Entry[]>();
  for (const [code, entry] of byText) {
    for (let length = Math.min(code.length, 30) - 1; length >= 0; length--) {
      const parent = byText.get(code.slice(0, length).padEnd(isPadded ? width : 0, "0"));
      if (!parent || parent === entry) continue;
      if (parts.get(parent)?.push(entry) === undefined) parts.set(parent, [entry]);
      break;
    }
  }
  return parts;
}

const byCode: Finder = (entries, textOf) => {
  const parts = partsByCode(entries, textOf);
  const agreeing = [...parts].filter(([parent, under]) => isNear(parent.value, totalOf(under)));
  const isBelieved = agreeing.length >= MOSTLY * parts.size && agreeing.some(([, under]) => under.length > 1);
  return isBelieved
    ? [...parts].filter(([parent, under]) => totalOf(under) <= (1 + NEAR) * parent.value).map(([parent]) => parent)
    : [];
};

/** A column names each row's region, and the region has a row too: among its parts, or under its own name. */
const byGroup: Finder = (entries, textOf) => {
  const groups = groupsOf(entries, textOf);
  if (groups.size > entries.length / 2) return [];
  const byName = groupsOf(entries, ({ name }) => name);
  const found = [...groups].flatMap(([text, group]) => {
    const largest = leastBy(group, ({ value }) => -value)!;
    const parent = [...(byName.get(text) ?? []), largest].slice(-5).find((each) => {
      const parts = group.filter((part) => part !== each);
      const isTold = each.name === text || each.name === "" || /^(total|all)\b/i.test(each.name);
      return isTold
        ? isNear(each.value, totalOf(parts))
        : Math.abs(totalOf(parts) - each.value) < 1 && isBeyondChance(each, parts);
    });
    return parent ?? [];
  });
  const large = [...groups].filter(([text, group]) => text !== "" && group.length > 2).length;
  return found.length >= MOSTLY * Math.max(1, large) ? [...new Set(found)] : [];
};

/** A column gives each row's level, and the levels have the same total. The one with the most rows stays. */
const byLevel: Finder = (entries, textOf) => {
  const levels = [...groupsOf(entries, textOf).values()];
  if (levels.length > 12 || levels.length > entries.length / 1.5) return [];
  const finest = leastBy(levels, (level) => -level.length)!;
  const total = totalOf(finest);
  const coarser = levels.filter((level) => level.length <= finest.length / 2 && isNear(total, totalOf(level)));
  return coarser.length >= MOSTLY * (levels.length - 1) ? coarser.flat() : [];
};

/** The World Bank's and Eurostat's groups of countries. They overlap, so no sum shows them. */
const GROUPS_OF_COUNTRIES = new RegExp(
  "^(AFE|AFW|ARB|CEB|CSS|EAP|EAR|EAS|ECA|ECS|EMU|EUU|FCS|HIC|HPC|IBD|IBT|IDA|IDB|IDX|INX|LAC|LCN|LDC|LIC|LMC|LMY|LTE|MEA|MIC|" +
    "MNA|NAC|OED|OSS|PRE|PSS|PST|SAS|SSA|SSF|SST|TEA|TEC|TLA|TMN|TSA|TSS|UMC|WLD|OWID_(WRL|AFR|ASI|EUR|EUN|NAM|SAM|OCE|HIC|UMC|LMC|LIC)|" +
    "(EU|EA|EEA)\\d\\d(_\\d{4})?|EFTA|DE_TOT)$",
);

const byKnownCode: Finder = (entries, textOf) => {
  const groups = entries.filter((entry) => GROUPS_OF_COUNTRIES.test(textOf(entry)));
  return groups.length < entries.length && groups.some((entry) => /^(WLD|OWID_WRL|EU2[78].*)$/.test(textOf(entry)))
    ? groups
    : [];
};

export const PARENT_FINDERS = [byKnownCode, byCode, byGroup, byLevel];
