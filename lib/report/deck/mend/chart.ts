import { DOMParser, XMLSerializer, type Document, type Element } from "@xmldom/xmldom";

const CHART = "http://schemas.openxmlformats.org/drawingml/2006/chart";

/** The children that each element may have, in the order that dml-chart.xsd gives them. */
const CHILDREN = {
  barSeries: "idx order tx spPr invertIfNegative pictureOptions dPt dLbls trendline errBars cat val shape extLst",
  lineSeries: "idx order tx spPr marker dPt dLbls trendline errBars cat val smooth extLst",
  categoryAxis:
    "axId scaling delete axPos majorGridlines minorGridlines title numFmt majorTickMark minorTickMark tickLblPos " +
    "spPr txPr crossAx crosses crossesAt auto lblAlgn lblOffset tickLblSkip tickMarkSkip noMultiLvlLbl extLst",
};

/** Mends a bar chart or a line chart. */
export function mendChart(xml: string): string {
  const chart = new DOMParser().parseFromString(xml, "text/xml");
  for (const plot of named(chart, "barChart")) {
    for (const series of named(plot, "ser")) arrange(series, CHILDREN.barSeries);
  }
  for (const plot of named(chart, "lineChart")) {
    addGrouping(chart, plot);
    for (const series of named(plot, "ser")) arrange(series, CHILDREN.lineSeries);
  }
  for (const axis of named(chart, "catAx")) arrange(axis, CHILDREN.categoryAxis);
  dropMissingAxes(chart);
  return new XMLSerializer().serializeToString(chart);
}

function named(within: Document | Element, name: string): Element[] {
  return [...within.getElementsByTagNameNS(CHART, name)];
}

/** Puts an element's children in order, and drops those that it may not have. */
function arrange(parent: Element, allowed: string): void {
  const children = [...parent.childNodes].map((child) => parent.removeChild(child));
  for (const name of allowed.split(" ")) {
    for (const child of children) if (child.localName === name) parent.appendChild(child);
  }
}

function addGrouping(chart: Document, plot: Element): void {
  if (named(plot, "grouping").length > 0) return;
  const grouping = chart.createElementNS(CHART, "c:grouping");
  grouping.setAttribute("val", "standard");
  plot.insertBefore(grouping, plot.firstChild);
}

/** The library names a third axis in every chart, and writes it only for a chart with depth. */
function dropMissingAxes(chart: Document): void {
  const ids = named(chart, "axId");
  const ofAxes = ids.filter((id) => id.parentNode!.localName!.endsWith("Ax"));
  const written = new Set(ofAxes.map((id) => id.getAttribute("val")));
  for (const id of ids) if (!written.has(id.getAttribute("val"))) id.parentNode!.removeChild(id);
}
