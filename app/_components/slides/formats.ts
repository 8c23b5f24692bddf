import type { ReportFormat } from "@/lib/report/description";

export const FORMAT_NAMES: [ReportFormat, string][] = [
  ["pdf", "PDF brief"],
  ["pptx", "PowerPoint deck"],
  ["xlsx", "Workbook"],
  ["csv", "CSV of areas"],
  ["geojson", "GeoJSON for a GIS"],
  ["kml", "KML for Google Earth"],
];
