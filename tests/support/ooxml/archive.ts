import { posix } from "node:path";
import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import { strFromU8, unzipSync } from "fflate";
import { elementFaults, elementsIn } from "./elements";

const TYPES = "[Content_Types].xml";

/** Each way in which a deck or a workbook, or a workbook inside it, breaks the rules of OOXML (ECMA-376). */
export function ooxmlFaults(archive) {
  const files = unzipSync(archive);
  const names = Object.keys(files).filter((name) => !name.endsWith("/"));
  const parser = new DOMParser({ onError: onWarningStopParsing });
  const parts = new Map(
    names
      .filter((name) => /\.(xml|rels)$/.test(name))
      .map((name) => [name, parser.parseFromString(strFromU8(files[name]), "text/xml")]),
  );
  const within = (name, faults) => faults.map((fault) => `${name}: ${fault}`);
  const faults = [
    ...typeFaults(names, parts.get(TYPES)),
    ...linkFaults(names, parts),
    ...[...parts].flatMap(([name, part]) => within(name, elementFaults(part))),
    ...names.filter((name) => name.endsWith(".xlsx")).flatMap((name) => within(name, ooxmlFaults(files[name]))),
  ];
  return [...new Set(faults)];
}

function* typeFaults(names, types) {
  const declared = elementsIn(types, "Override").map((type) => type.getAttribute("PartName").slice(1));
  const endings = elementsIn(types, "Default").map((type) => type.getAttribute("Extension"));
  for (const [position, name] of declared.entries()) {
    if (!names.includes(name)) yield `${name} has a content type, and is missing`;
    if (declared.indexOf(name) < position) yield `${name} has two content types`;
  }
  for (const name of names) {
    const hasDefault = !name.endsWith(".xml") && endings.includes(name.split(".").at(-1));
    if (name !== TYPES && !hasDefault && !declared.includes(name)) yield `${name} has no content type`;
  }
}

function linksOf(name, parts) {
  const folder = posix.dirname(name);
  const list = parts.get(posix.join(folder, "_rels", `${posix.basename(name)}.rels`));
  return (list ? elementsIn(list, "Relationship") : []).map((link) => ({
    id: link.getAttribute("Id"),
    kind: posix.basename(link.getAttribute("Type")),
    target: posix.resolve("/", folder, link.getAttribute("Target")).slice(1),
  }));
}

/** Kinds of link that mean nothing unless their part names them. */
const NAMED_LINKS = ["chart", "package", "table", "worksheet"];

function* linkFaults(names, parts) {
  const reached = new Set([""]);
  const themesOfMasters = new Set();
  for (const name of reached) {
    const links = linksOf(name, parts);
    const named = parts.has(name) ? elementsIn(parts.get(name), "*").map((each) => each.getAttribute("r:id")) : [];
    for (const id of named.filter(Boolean)) {
      if (links.filter((link) => link.id === id).length !== 1) yield `${name} names ${id}, which is not one link`;
    }
    for (const { id, kind, target } of links) {
      reached.add(target);
      if (!names.includes(target)) yield `${name} links to ${target}, which is missing`;
      if (NAMED_LINKS.includes(kind) && !named.includes(id)) yield `${name} never uses its link to ${target}`;
      if (kind !== "theme" || !name.includes("Masters/")) continue;
      if (themesOfMasters.has(target)) yield `${name} shares ${target} with another master`;
      themesOfMasters.add(target);
    }
  }
  for (const name of names) {
    if (name !== TYPES && !name.endsWith(".rels") && !reached.has(name)) yield `nothing links to ${name}`;
  }
}
