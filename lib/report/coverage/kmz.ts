import { zipSync } from "fflate";
import { frameBounds } from "@/lib/analysis/coverage/frame";
import type { CoverageRaster } from "@/lib/analysis/coverage/raster";
import { mapSites } from "@/lib/analysis/map/geography";
import { COVERAGE_ERROR, COVERAGE_PURPOSE } from "@/lib/narrative/coverage";
import { escaped } from "@/lib/report/kml";
import { rasterTitle } from "./map";
import { paintRaster } from "./paint";
import { legendPng } from "./picture";
import { writePng } from "./png";

/** The map laid over the ground, with its legend and its masts, for Google Earth. */
export async function coverageKmz(raster: CoverageRaster): Promise<Uint8Array> {
  const { scenario } = raster.moment;
  const [west, south, east, north] = frameBounds(raster);
  const masts = mapSites(scenario).flatMap(({ name, point }) =>
    point
      ? [`<Placemark><name>${escaped(name)}</name><Point><coordinates>${point}</coordinates></Point></Placemark>`]
      : [],
  );
  const corner = 'x="0" y="1" xunits="fraction" yunits="fraction"';
  const kml = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<name>${escaped(scenario.name)}</name>
<description>${escaped([COVERAGE_PURPOSE, ...COVERAGE_ERROR].join(" "))}</description>
<GroundOverlay><name>${escaped(rasterTitle(raster))}</name><color>bfffffff</color><Icon><href>map.png</href></Icon>
<LatLonBox><north>${north}</north><south>${south}</south><east>${east}</east><west>${west}</west></LatLonBox></GroundOverlay>
<ScreenOverlay><name>Legend</name><Icon><href>legend.png</href></Icon><overlayXY ${corner}/><screenXY ${corner}/></ScreenOverlay>
<Folder><name>Sites</name>
${masts.join("\n")}
</Folder>
</Document></kml>
`;
  return zipSync({
    "doc.kml": Buffer.from(kml),
    "map.png": writePng(paintRaster(raster, "degrees")),
    "legend.png": await legendPng(raster),
  });
}
