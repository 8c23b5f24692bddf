import type { KindId } from "./kinds/kinds";

export interface Guide {
  title: string;
  gives: string;
  /** A made-up file in public/examples. */
  example: string;
}

/** Kept apart from the readers, so that pages can show it without loading them. */
export const GUIDES: Record<KindId, Guide> = {
  areas: {
    title: "Areas",
    gives:
      "A table or a map of areas, in place of the present ones. Totals are left out, and other columns are kept for grouping and export.",
    example: "areas.csv",
  },
  sites: {
    title: "Sites",
    gives: "The existing network, as a table or a map, with a row for each site, sector, cell or frequency.",
    example: "sites.csv",
  },
  boundaries: {
    title: "Boundaries",
    gives:
      "Outlines for the present areas, joined by name or code. They give each its size and position, and decide which sites are in it. The map may be GeoJSON, TopoJSON, KML, a GeoPackage, a zipped shapefile or MIF, or a table with WKT.",
    example: "boundaries.geojson",
  },
  counters: {
    title: "Counters",
    gives:
      "Each cell's traffic and capacity, from Ericsson's, Nokia's, ZTE's or Huawei's export, 3GPP's XML, or a table like them. Choose several files for several weeks; they may be gzipped.",
    example: "counters.csv",
  },
  people: {
    title: "People",
    gives:
      "Where people live, to plan on the ground: a grid of counts as GeoTIFF or ESRI ASCII, such as WorldPop's or GHS-POP, or a table of points. Import the sites first, and only the part around them is kept.",
    example: "people.csv",
  },
  terrain: {
    title: "Terrain",
    gives:
      "The height of the ground, as GeoTIFF, SRTM tiles (.hgt) or ESRI ASCII with its .prj, zipped or not. Choose all the tiles at once. Only the part around the sites, areas and people is kept.",
    example: "terrain.asc",
  },
  link: {
    title: "Link measurement",
    gives:
      "Round trip and loss from the output of ping in any language, mtr, fping or iperf3. Send at least 1,000 packets for a useful loss.",
    example: "ping.txt",
  },
  sizes: {
    title: "File sizes",
    gives: "A file mix from a list of sizes, a histogram or a cumulative distribution, with the same mean.",
    example: "sizes.csv",
  },
  hourly: {
    title: "Hourly traffic",
    gives: "The daily profile and the busy hour's share of it.",
    example: "hourly.csv",
  },
  forecast: {
    title: "Forecast",
    gives: "Demand by year, in place of a constant growth rate.",
    example: "forecast.csv",
  },
  links: {
    title: "Backhaul links",
    gives: "The network behind the stations, one row for each link.",
    example: "links.csv",
  },
};

/** These kinds read grids, which may be large and come in several files. */
export function takesGrids(kind: KindId): boolean {
  return kind === "people" || kind === "terrain";
}
