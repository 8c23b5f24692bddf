/** From one plane to another, such as from a raster's cells to degrees. NaN where a place has no image. */
export type Mapping = (x: number, y: number) => [number, number];

const MOST_STEPS = 30;
const CLOSE_ENOUGH = 1e-3;

/** What a step of 1 along x, and one along y, add to the image. */
export function slopesAt(
  map: Mapping,
  x: number,
  y: number,
): { image: number[]; alongX: number[]; alongY: number[]; area: number } {
  const image = map(x, y);
  const [alongX, alongY] = [map(x + 1, y), map(x, y + 1)].map(([u, v]) => [u - image[0], v - image[1]]);
  return { image, alongX, alongY, area: alongX[0] * alongY[1] - alongX[1] * alongY[0] };
}

/**
 * The way back, by Newton's method from the nearest of some seeds. Coordinate systems are read in one direction only, with
 * their datums and their habits of axes, and this keeps it so.
 */
export function inverseOf(map: Mapping, seeds: readonly [number, number][]): Mapping {
  const images = seeds.map(([x, y]) => map(x, y));
  return (u, v) => {
    let [nearest, least] = [0, Infinity];
    for (let seed = 0; seed < images.length; seed++) {
      const away = (images[seed][0] - u) ** 2 + (images[seed][1] - v) ** 2;
      if (away < least) [nearest, least] = [seed, away];
    }
    let [x, y] = seeds[nearest];
    let [stepX, stepY] = [0, 0];
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const { image, alongX, alongY, area } = slopesAt(map, x + stepX, y + stepY);
      // A step off the edge of the world is halved.
      if (!area) {
        [stepX, stepY] = [stepX / 2, stepY / 2];
        continue;
      }
      [x, y] = [x + stepX, y + stepY];
      const [du, dv] = [u - image[0], v - image[1]];
      [stepX, stepY] = [(du * alongY[1] - dv * alongY[0]) / area, (dv * alongX[0] - du * alongX[1]) / area];
      if (Math.hypot(stepX, stepY) < CLOSE_ENOUGH) return [x + stepX, y + stepY];
    }
    return [NaN, NaN];
  };
}

/**
 * The images of the middles of a row's cells. Projecting each would take minutes, so they are interpolated between knots,
 * which stand close enough for the earth's curve to move them by a few thousandths of a cell.
 */
export function rowMapper(
  map: Mapping,
  columns: number,
  cellKm: number,
): (row: number) => [Float64Array, Float64Array] {
  const step = Math.min(64, Math.ceil(Math.sqrt(100 / cellKm)));
  const knotsOf = (band: number): number[][] =>
    Array.from({ length: Math.ceil(columns / step) + 1 }, (_, knot) => map(knot * step + 0.5, band * step + 0.5));
  const images: [Float64Array, Float64Array] = [new Float64Array(columns), new Float64Array(columns)];
  let [band, above, below] = [NaN, [] as number[][], [] as number[][]];
  return (row) => {
    const wanted = Math.floor(row / step);
    if (wanted !== band)
      [band, above, below] = [wanted, wanted === band + 1 ? below : knotsOf(wanted), knotsOf(wanted + 1)];
    const down = row / step - band;
    for (let knot = 0, first = 0; first < columns; knot++, first += step) {
      const end = Math.min(columns, first + step);
      for (let axis = 0; axis < 2; axis++) {
        const from = above[knot][axis] + down * (below[knot][axis] - above[knot][axis]);
        const to = above[knot + 1][axis] + down * (below[knot + 1][axis] - above[knot + 1][axis]);
        const [image, slope] = [images[axis], (to - from) / step];
        for (let column = first; column < end; column++)
          image[column] = Number.isFinite(slope) ? from + (column - first) * slope : map(column + 0.5, row + 0.5)[axis];
      }
    }
    return images;
  };
}
