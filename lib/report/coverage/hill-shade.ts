import type { Terrain } from "@/lib/models/ground/grid";
import { METRES_PER_DEGREE, narrowingAt } from "@/lib/models/ground/places";
import { spotAt } from "@/lib/models/ground/terrain";

/** From the north-west and 45° up, as maps have it. */
const SUN = { east: -0.5, north: 0.5, up: Math.SQRT1_2 };

/** Gentle country is made steeper, up to so many times, until its mean slope is this. */
const RELIEF = { slope: 0.22, mostRaised: 5 };

/** How brightly the ground is lit at each crossing of some meridians and parallels, row by row. Level ground has 1. */
export function hillShade(terrain: Terrain, longitudes: Float64Array, latitudes: Float64Array): Float32Array {
  const [width, height] = [longitudes.length, latitudes.length];
  const heightsM = new Float32Array(width * height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) heightsM[y * width + x] = spotAt(terrain, longitudes[x], latitudes[y]).heightM;

  const [eastward, northward] = [new Float32Array(heightsM.length), new Float32Array(heightsM.length)];
  let slopes = 0;
  for (let y = 0; y < height; y++) {
    const [above, below] = [Math.max(0, y - 1), Math.min(height - 1, y + 1)];
    const upM = METRES_PER_DEGREE * (latitudes[above] - latitudes[below]);
    const degreeM = METRES_PER_DEGREE * narrowingAt(latitudes[y]);
    for (let x = 0, at = y * width; x < width; x++, at++) {
      const left = Math.max(0, x - 1);
      const right = Math.min(width - 1, x + 1);
      eastward[at] =
        (heightsM[y * width + right] - heightsM[y * width + left]) / (degreeM * (longitudes[right] - longitudes[left]));
      northward[at] = (heightsM[above * width + x] - heightsM[below * width + x]) / upM;
      slopes += Math.sqrt(eastward[at] ** 2 + northward[at] ** 2);
    }
  }

  const raised = Math.min(RELIEF.mostRaised, Math.max(1, (RELIEF.slope * heightsM.length) / slopes));
  const light = heightsM;
  for (let at = 0; at < light.length; at++) {
    const east = raised * eastward[at];
    const north = raised * northward[at];
    light[at] = (SUN.up - east * SUN.east - north * SUN.north) / (SUN.up * Math.sqrt(1 + east * east + north * north));
  }
  return light;
}
