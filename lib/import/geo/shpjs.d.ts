/** The published types describe an older version, which had only a default export. */
declare module "shpjs" {
  export function parseShp(shp: Uint8Array): unknown[];
}
