/** The order in which Excel writes a font's properties, and in which Microsoft's validator requires them. */
const FONT_ORDER = "b i strike condense extend outline shadow u vertAlign sz color name family charset scheme".split(
  " ",
);

/** Mends what write-excel-file writes, where it strays from OOXML (ECMA-376) or from Excel's reading of it. */
export const MENDING = {
  files: {
    transform: {
      "xl/styles.xml": { transform: mendStyles },
      "xl/worksheets/sheet{id}.xml": { transform: mendActivePane },
    },
  },
};

function mendStyles(xml: string): string {
  const rank = (property: string): number => FONT_ORDER.indexOf(/\w+/.exec(property)![0]);
  const inOrder = (properties: string): string =>
    properties
      .split(/(?=<)/)
      .sort((first, second) => rank(first) - rank(second))
      .join("");
  // The library takes the colour of text from a theme, and writes no theme.
  return xml.replaceAll('<color theme="1"/>', '<color auto="1"/>').replace(/(?<=<font>).+?(?=<\/font>)/g, inOrder);
}

/** With only rows frozen, a sheet has no pane on the right to be the active one. */
function mendActivePane(xml: string): string {
  return xml.replace(/(<pane [^>]*xSplit="0"[^>]*activePane=)"bottomRight"/, '$1"bottomLeft"');
}

/** In a cell, _x0020_ stands for a space. A name that holds those very letters needs its underscore escaped. */
export function escapedText(text: string): string {
  return text.replace(/_(?=x[\dA-Fa-f]{4}_)/g, "_x005F_");
}
