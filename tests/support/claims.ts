import fc from "fast-check";
import { PROTOCOL_IDS, protocolLabel } from "@/lib/models/transport/protocols";
import { expect } from "../e2e/fixtures";
import { scenarioWith } from "./scenarios";

/** In a claim's pattern, P is a protocol, # a number, $ an amount of money and Y a year, counted from the present one. */
const PARTS = {
  P: "(Best case|TCP \\(Padhye\\)|TCP/NC|TCP|CUBIC|BBR)",
  Y: "(2\\d{3})",
  "#": "((?:under |over )?[\\d,.]+)",
  $: "(\\$[\\d,.]+[KMBT]?)",
};

export const THIS_YEAR = new Date().getFullYear();

const asFigure = (text) => {
  if (/^2\d{3}$/.test(text)) return text - THIS_YEAR;
  const protocol = PROTOCOL_IDS.find((id) => protocolLabel(id) === text);
  if (protocol || !/^(\$|\d|(under|over) \d)/.test(text ?? "")) return protocol ?? text;
  return Number(text.replace(/[^\d.]/g, "")) * 1000 ** ("KMBT".indexOf(text.at(-1)) + 1);
};

/** Whether a printed per cent is a share to one decimal, or says that it is under 0.1 % or over 99.9 %. */
export const showsShare = (printed, share) =>
  Math.abs(printed - 100 * share) <= (share < 0.001 || share > 0.999 ? Math.max(0.1, 0.51 * share) : 0.0501);

/** Whether a printed figure is a value to three digits. */
export const shows = (printed, value) => Math.abs(printed - value) <= 0.0051 * Math.abs(value) + 0.0011;

/**
 * Holds every sentence to a claim: a pattern, and a test of the figures in it. A sentence that matches no pattern
 * fails, and so does a pattern that no input printed, unless it is among the `rareClaims`.
 */
export function checkClaimsOn(inputs, sentencesOf, usualClaims, numRuns, rareClaims = {}) {
  const claims = { ...usualClaims, ...rareClaims };
  const patterns = Object.keys(claims).map((source) => [
    source,
    new RegExp(
      `^${source.replaceAll("up to # %", "(?:up to )?# %").replace(/\b[PY]\b|#|\$/g, (part) => PARTS[part])}\\.$`,
    ),
  ]);
  const unseen = new Set(Object.keys(usualClaims));
  fc.assert(
    fc.property(inputs, (input) => {
      const { texts, facts } = sentencesOf(input);
      for (const sentence of texts.flatMap((text) => text.split(/(?<=\.) (?=[A-Z$\d“])/))) {
        const [source, pattern] = patterns.find(([, each]) => each.test(sentence)) ?? [];
        expect(source, `no claim covers: ${sentence}`).toBeDefined();
        expect(claims[source](facts, ...pattern.exec(sentence).slice(1).map(asFigure)), sentence).toBe(true);
        unseen.delete(source);
      }
    }),
    { numRuns, endOnFailure: true },
  );
  expect([...unseen]).toEqual([]);
}

/** The same, where each input is the parts of a scenario. */
export function checkClaims(scenarios, sentencesOf, ...rest) {
  checkClaimsOn(scenarios, (parts) => sentencesOf(scenarioWith(parts)), ...rest);
}

/** For a sentence that gives advice or a method, and claims nothing of the figures. */
export const advice = () => true;
