import { sumOf } from "@/lib/models/math/statistics";
import { evenDraw } from "@/lib/models/radio/user";
import { placeIn, type Patch } from "./patches";
import { PlaceIndex, type Place } from "./places";
import type { Mast } from "./world";

/** The users who are drawn to stand for all. Each list has an entry for each of them. */
export interface Crowd {
  patches: Patch[];
  areas: Int32Array;
  /** The share of its area's users that it stands for. An area's add up to 1. */
  shares: Float32Array;
}

/** The patches of one area that have the same nearest mast. */
interface Stratum {
  area: number;
  mast: number;
  patches: Patch[];
  people: number;
}

/**
 * Draws about so many users where the people are. Half of them follow the people. The other half are shared equally among
 * the masts, so that a thinly peopled sector has enough to find its capacity.
 */
export function drawCrowd(patchesByArea: readonly Patch[][], masts: readonly Mast[], count: number): Crowd {
  const strata = strataOf(patchesByArea, masts);
  const [atMast, inArea] = [new Map<number, number>(), new Float64Array(patchesByArea.length)];
  for (const { mast, area, people } of strata) {
    atMast.set(mast, (atMast.get(mast) ?? 0) + people);
    inArea[area] += people;
  }
  const everyone = sumOf(strata, ({ people }) => people);
  const counts = strata.map(({ mast, people }) =>
    Math.max(1, Math.round((count / 2) * (people / everyone + people / atMast.get(mast)! / atMast.size))),
  );
  const total = sumOf(counts, Number);
  const crowd: Crowd = { patches: [], areas: new Int32Array(total), shares: new Float32Array(total) };
  strata.forEach(({ area, patches, people }, stratum) => {
    const each = people / counts[stratum];
    crowd.areas.fill(area, crowd.patches.length, crowd.patches.length + counts[stratum]);
    crowd.shares.fill(each / inArea[area], crowd.patches.length, crowd.patches.length + counts[stratum]);
    for (let drawn = 0, patch = 0, passed = patches[0].people; drawn < counts[stratum]; drawn++) {
      while (passed < (drawn + 0.5) * each && patch < patches.length - 1) passed += patches[++patch].people;
      crowd.patches.push(patches[patch]);
    }
  });
  return crowd;
}

function strataOf(patchesByArea: readonly Patch[][], masts: readonly Mast[]): Stratum[] {
  const index = new PlaceIndex(masts);
  return patchesByArea.flatMap((patches, area) => {
    const byMast = new Map<number, Stratum>();
    for (const patch of patches) {
      const [mast = -1] = index.nearest(patch.longitude, patch.latitude, 1);
      if (!byMast.has(mast)) byMast.set(mast, { area, mast, patches: [], people: 0 });
      const stratum = byMast.get(mast)!;
      stratum.patches.push(patch);
      stratum.people += patch.people;
    }
    return [...byMast.values()].filter(({ people }) => people > 0);
  });
}

export function placeOfUser({ patches }: Crowd, user: number): Place {
  return placeIn(patches[user], evenDraw(user, 0), evenDraw(user, 1));
}
