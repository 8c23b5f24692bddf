import { CHILDREN } from "./children";

export const elementsIn = (part, name) => [...part.getElementsByTagName(name)];

const PATTERNS = new Map(
  Object.entries(CHILDREN).map(([name, model]) => [
    name,
    new RegExp(`^${model.replace(/\w+/g, "(?:<$&>)").replace(/\s/g, "")}$`),
  ]),
);

/** Attributes that must be whole numbers, and attributes that must not be negative either. */
const WHOLE = /^(x|y|rot|indent)$/;
const SIZES = /^(cx|cy|w|h|idx|marL|marR|[ltrb]Ins)$/;

const isNumber = (text) => text.trim() !== "" && Number.isFinite(Number(text));

/** What breaks the rules within one part. */
export function elementFaults(part) {
  const all = elementsIn(part, "*");
  return [
    ...all.flatMap((element) => [...orderFaults(element), ...valueFaults(element)]),
    ...shapeFaults(part),
    ...axisFaults(part),
  ];
}

function* orderFaults({ tagName, parentNode, childNodes }) {
  const pattern = PATTERNS.get(`${parentNode.tagName} ${tagName}`) ?? PATTERNS.get(tagName);
  const children = [...childNodes].filter((child) => child.tagName).map((child) => `<${child.localName}>`);
  if (pattern && !pattern.test(children.join(""))) yield `${tagName} may not hold ${children.join("")}`;
  if (!pattern && parentNode.tagName === "c:plotArea" && /Chart$/.test(tagName)) yield `${tagName} has no rules here`;
}

function* valueFaults(element) {
  const { tagName, attributes, parentNode } = element;
  for (const { name, value } of attributes) {
    const isDrawn = tagName.startsWith("a:") && !tagName.endsWith("End");
    const isBad =
      /^(-?Infinity|NaN|undefined|null)$/.test(value) ||
      (isDrawn && WHOLE.test(name) && !/^-?\d+$/.test(value)) ||
      (isDrawn && SIZES.test(name) && !/^(\d+|minor|major)$/.test(value)) ||
      (tagName === "a:srgbClr" && !/^[\dA-F]{6}$/i.test(value)) ||
      (name === "ref" && !/^[A-Z]+\d+(:[A-Z]+\d+)?$/.test(value)) ||
      (tagName === "c:majorUnit" && !(Number(value) > 0));
    if (isBad) yield `${tagName} has ${name}="${value}"`;
  }
  const holdsNumber = tagName === "v" || (tagName === "c:v" && parentNode.parentNode.tagName === "c:numCache");
  if (holdsNumber && !isNumber(element.textContent)) yield `"${element.textContent}" is not a number`;
  if (/^(a:t|c:v|t)$/.test(tagName) && /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/.test(element.textContent))
    yield `${tagName} holds a character that XML forbids`;
  if (tagName === "pane" && element.getAttribute("xSplit") === "0" && /Right/.test(element.getAttribute("activePane")))
    yield "the active pane does not exist";
}

function* shapeFaults(part) {
  const ids = elementsIn(part, "p:cNvPr").map((shape) => shape.getAttribute("id"));
  if (new Set(ids).size < ids.length) yield "shapes share an id";
}

function* axisFaults(part) {
  const ids = [...elementsIn(part, "c:axId"), ...elementsIn(part, "c:crossAx")];
  const isOwn = ({ tagName, parentNode }) => tagName === "c:axId" && parentNode.tagName.endsWith("Ax");
  const axes = ids.filter(isOwn).map((id) => id.getAttribute("val"));
  if (ids.some((id) => !axes.includes(id.getAttribute("val")))) yield "a chart names a missing axis";
}
