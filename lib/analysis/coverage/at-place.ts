import { groundInputs } from "@/lib/analysis/ground/inputs";
import { placeSampler } from "@/lib/analysis/ground/place";
import { sceneOf, type Scene } from "@/lib/analysis/ground/scene";
import { countWork } from "@/lib/common/meter";
import { meanFileBytes } from "@/lib/models/capacity/demand";
import type { Place } from "@/lib/models/ground/places";
import { isOnTerrain, readProfile, spotAt } from "@/lib/models/ground/terrain";
import type { ProtocolId } from "@/lib/models/transport/protocols";
import type { Moment } from "./moment";
import { linkOf, pathWithin, rateLeftMbps, serviceOn } from "./service";

export interface HeardSite {
  site: string;
  distanceM: number;
  /** On the lowest carrier. */
  terrainLossDb: number;
}

/** What the sector that most often serves a place gives its median user there, in the busy hour. */
export interface Serving extends HeardSite {
  /** Its position in the list of sectors. */
  sector: number;
  azimuthDegrees: number;
  utilisation: number;
  /** With the sector to themselves. */
  rateMbps: number;
  bandwidthMbps: number;
  fileBytes: number;
  protocols: { id: ProtocolId; goodputMbps: number; downloadSeconds: number }[];
}

/** The ground from a mast to a place, in even steps and in metres above the sea. */
export interface Profile extends HeardSite, Place {
  mastHeightM: number;
  heightsM: number[];
}

export interface PlaceCoverage extends Place {
  coverageChance: number;
  /** The best first. */
  sites: HeardSite[];
  /** Null where nobody has a signal. */
  serving: Serving | null;
  /** From the serving mast, or else the best. Null if there is none within reach. */
  profile: Profile | null;
  isBeyondTerrain: boolean;
}

const DRAWS = 1000;
const WORK_PER_DRAW = 200;
const PROFILE_SHARES = Float64Array.from({ length: 129 }, (_, point) => point / 128);

export function coverageAtPlace(moment: Moment, place: Place): PlaceCoverage {
  const { scenario, sizing, sectors } = moment;
  countWork(DRAWS * WORK_PER_DRAW);
  const scene = sceneOf(groundInputs(scenario));
  const standing = sizing.network.ground!.sectors;
  const sampleToday = placeSampler(
    scene,
    scenario.radio,
    scenario.traffic.nrShare ?? 1,
    (sector) => standing[sector].carriers,
  );
  const today = sampleToday(place, DRAWS, true);
  const { sector, mbps, area } =
    moment.year === undefined || today.sector < 0
      ? today
      : placeSampler(scene, scenario.radio, moment.nrShare, moment.carriersOf)(place, DRAWS);

  const { paths } = scene.listener;
  const heard = (path: number): HeardSite => ({
    site: scenario.sites![scene.layout.masts[paths.masts[path]].position].name,
    distanceM: paths.groundM[path],
    terrainLossDb: paths.terrainDb[path * scene.layout.frequenciesMhz.length],
  });
  const bestFirst = [...paths.masts.keys()].sort(
    (first, second) => today.couplingsDb![second] - today.couplingsDb![first],
  );
  const ownPath: number | undefined = sector < 0 ? bestFirst[0] : paths.masts.indexOf(standing[sector].mast);

  const serving = (): Serving => {
    const { azimuthDegrees, utilisation } = sectors[sector];
    const path = pathWithin(scenario, linkOf(scenario, area), rateLeftMbps(mbps, utilisation));
    const sizeBytes = scenario.sizing.downloadSizeBytes;
    const files = sizeBytes === undefined ? scenario.traffic.mix : [{ name: "", sizeBytes, share: 1 }];
    return {
      ...{ ...heard(ownPath), sector, azimuthDegrees, utilisation },
      ...{ rateMbps: mbps, bandwidthMbps: path.bandwidthMbps, fileBytes: meanFileBytes(files) },
      protocols: scenario.protocols.map((id) => {
        const { goodputMbps, secondsPerFile } = serviceOn(id, path, files);
        return { id, goodputMbps, downloadSeconds: secondsPerFile };
      }),
    };
  };
  const { terrain } = scene.world;
  return {
    ...place,
    coverageChance: today.coverageChance,
    sites: bestFirst.map(heard),
    serving: sector < 0 ? null : serving(),
    profile: ownPath === undefined ? null : { ...heard(ownPath), ...groundBetween(scene, paths.masts[ownPath], place) },
    isBeyondTerrain: terrain !== undefined && !isOnTerrain(terrain, spotAt(terrain, place.longitude, place.latitude)),
  };
}

function groundBetween(
  { world: { terrain, masts } }: Scene,
  mast: number,
  place: Place,
): Omit<Profile, keyof HeardSite> {
  const { longitude, latitude, heightM } = masts[mast];
  const heightsM = new Float64Array(PROFILE_SHARES.length);
  if (terrain) {
    const [from, to] = [spotAt(terrain, longitude, latitude), spotAt(terrain, place.longitude, place.latitude)];
    readProfile(terrain, from, to, PROFILE_SHARES, heightsM);
  }
  return {
    longitude,
    latitude,
    mastHeightM: heightM,
    heightsM: Array.from(heightsM, (metres) => Math.round(10 * metres) / 10),
  };
}
