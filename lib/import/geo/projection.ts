import definitions from "proj4-list";
import { InputError } from "@/lib/common/input-error";
import { shorten } from "@/lib/narrative/format";
import systems from "./data/systems.json";
import { shiftAt, shiftsByCode, shiftsByName, type Shift } from "./datum";
import { converterOf, systemOf, type System, type Unproject } from "./system";

type Warn = (text: string) => void;

const GRID_NAMES: [RegExp, number][] = [
  [/^(british( national)?( grid)?|bng|osgb(36)?)$/i, 27700],
  [/^lambert.?93$/i, 2154],
  [/^web.?mercator$/i, 3857],
  [/^wgs.?84$/i, 4326],
];

/** Systems that programs work out in different ways, so that a file does not say which way its own was. */
const AMBIGUOUS = [
  // On a sphere, or on the ellipsoid.
  /NAD27.{1,3}US.National.Atlas|^\+proj=laea \+(R_A \+)?lat_0=45 \+lon_0=-100 .*NAD27/i,
  /Equirectangular|Equidistant.Cylindrical|Plate.Carree|\+proj=eqc/i,
  // Southwards and westwards, or eastwards and northwards.
  /^(?!.*AXIS)(PROJCS\["(Gusterberg|St.{1,2}Stephen)|\+proj=cass .*\+pm=ferro)/is,
];

const WGS84_RADIUS_M = 6_378_137;
/** About 3 m, which is as well as shifts without grids agree. */
const SAME_PLACE_DEGREES = 3e-5;

/**
 * Takes an EPSG code, a UTM zone such as `UTM 16N`, the name of a common grid, a PROJ string or WKT.
 * A datum that is only named is shifted as the EPSG dataset says, and `warn` is told where no shift is known.
 */
export function unprojector(name: string, warn: Warn): Unproject {
  const code = codeOf(name.trim());
  let definition: string, system: System;
  try {
    definition = code === undefined ? definitionOf(name.trim()) : definitionOfCode(code);
    system = systemOf(definition);
  } catch {
    throw new InputError(
      `"${shorten(name, 60)}" is not a known projection. Give an EPSG code, a zone such as "UTM 16N", or a PROJ string (--projection).`,
    );
  }
  if (AMBIGUOUS.some((pattern) => pattern.test(definition)))
    warn(
      `Programs differ on how to work out "${titleOf(name)}", so places may be kilometres off. Check them on the map, or export the file in WGS 84.`,
    );
  const unproject = withDatumShift(system, definition, { name, code }, warn);
  return system.projName === "longlat" ? unproject : watchingForDegrees(unproject, titleOf(name), warn);
}

function titleOf(name: string): string {
  return shorten(/^\s*\w+\["([^"]+)"/.exec(name)?.[1] ?? name, 60);
}

/** Degrees that are read as metres all land at the grid's origin, where real places hardly ever are. */
function watchingForDegrees(unproject: Unproject, title: string, warn: Warn): Unproject {
  let hasWarned = false;
  return (x, y) => {
    if (!hasWarned && Math.abs(x) <= 180 && Math.abs(y) <= 90 && !Number.isInteger(x) && !Number.isInteger(y)) {
      hasWarned = true;
      warn(
        `Some coordinates look like degrees, such as ${x} and ${y}, but are read in the grid "${title}". If they are degrees, name EPSG:4326 as the projection (--projection).`,
      );
    }
    return unproject(x, y);
  };
}

function withDatumShift(
  system: System,
  definition: string,
  { name, code }: { name: string; code?: number },
  warn: Warn,
): Unproject {
  const asDefined = converterOf(system, definition);
  if (code === undefined && /towgs84|nadgrids=@null/i.test(definition)) return asDefined;
  const datumName = /DATUM\s*\[\s*"([^"]*)"/i.exec(definition)?.[1] ?? system.datumCode ?? "";
  const shifts = code === undefined ? shiftsByName(datumName) : shiftsByCode(code);
  if (!shifts) {
    // Nearly every datum on the ellipsoid of WGS 84 is within a metre or two of it.
    if (!system.datum.datum_params && Math.abs(system.a - WGS84_RADIUS_M) > 0.5)
      warn(
        `No shift to WGS 84 is known for the datum of "${shorten(code ? `EPSG:${code}` : datumName.replace(/^none$/, "") || name, 60)}", so places may be several hundred metres off. To mend that, give an EPSG code or a PROJ string with +towgs84 (--projection).`,
      );
    return asDefined;
  }
  const isWgs84 = Math.abs(system.a - WGS84_RADIUS_M) < 0.5 && shifts.some(({ toWgs84 }) => toWgs84 === "0,0,0");
  return isWgs84 ? asDefined : shifted(definition, shifts, asDefined, warn);
}

/** A wide datum has a shift for each country, so the shift is chosen by where each point lies. */
function shifted(definition: string, shifts: readonly Shift[], asDefined: Unproject, warn: Warn): Unproject {
  let hasWarned = false;
  const converters = new Map<Shift, Unproject>();
  const converterFor = (shift: Shift, x: number, y: number): Unproject => {
    const system = systemOf(definition);
    system.datum = systemOf(`+proj=longlat +a=${system.a} +b=${system.b} +towgs84=${shift.toWgs84}`).datum;
    const converter = converterOf(system, definition);
    const [theirs, ours] = [asDefined(x, y), converter(x, y)];
    // Where proj4's own shift is as good, it stays, so that a file keeps the positions that it had.
    return Math.hypot(theirs[0] - ours[0], theirs[1] - ours[1]) < SAME_PLACE_DEGREES ? asDefined : converter;
  };
  const unshifted = converterOf(Object.assign(systemOf(definition), { datum: systemOf("WGS84").datum }), definition);
  return (x, y) => {
    const roughly = unshifted(x, y);
    if (!roughly.every(Number.isFinite)) return [NaN, NaN];
    const { shift, holds } = shiftAt(shifts, roughly);
    if (!holds && !hasWarned)
      warn(
        "Some places lie outside the region for which their datum's shift to WGS 84 is known, and may be off by a hundred metres or more. Is the projection right (--projection)?",
      );
    hasWarned ||= !holds;
    if (!converters.has(shift)) converters.set(shift, converterFor(shift, x, y));
    return converters.get(shift)!(x, y);
  };
}

function codeOf(name: string): number | undefined {
  const digits = /^(?:(?:urn:ogc:def:crs:)?epsg:(?:[\d.]*:)?)?(\d+)$/i.exec(name)?.[1];
  return digits ? Number(digits) : GRID_NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

function definitionOfCode(code: number): string {
  return systems.systems.find((system) => system.code === code)?.definition ?? definitions[`EPSG:${code}`][1];
}

function definitionOf(name: string): string {
  const [, zone, hemisphere] = /^utm\s*(?:zone\s*)?([1-9]|[1-5]\d|60)\s*(n|s|north|south)$/i.exec(name) ?? [];
  return zone ? `+proj=utm +zone=${zone}${/^s/i.test(hemisphere) ? " +south" : ""} +datum=WGS84` : name;
}
