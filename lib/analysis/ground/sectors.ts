import { LRUCache } from "lru-cache";
import type { Equipment } from "@/lib/analysis/groups/equipment";
import { fingerprint } from "@/lib/common/fingerprint";
import { countWork } from "@/lib/common/meter";
import { capacityOfFastest, countedUsers, coveredUsers } from "@/lib/models/ground/sector-capacity";
import { leastBy } from "@/lib/models/math/statistics";
import { isLte, isSameBand, type Carrier } from "@/lib/models/radio/carrier";
import type { Layers } from "@/lib/models/radio/handsets";
import { userRates } from "@/lib/models/radio/rates";
import type { Radio } from "@/lib/scenario/inputs/radio";
import { hearingOf, type Hearing } from "./hearing";
import { groundInputs, groundKey, type GroundScenario } from "./inputs";
import { bandOf, type Layout } from "./layout";

export interface GroundSector {
  /** Its position among the layout's masts, and among that mast's sectors. */
  mast: number;
  place: number;
  carriers: Carrier[];
  /** Those whom it gives any rate, with today's handsets, before any scale or growth. */
  users: number;
}

/** The carriers that a sector has with some upgrades. It skips a band that it has, and a factor scales a carrier's rates. */
export function equippedCarriers(own: readonly Carrier[], { addedCarriers, factors }: Equipment): Carrier[] {
  return [...own, ...addedCarriers.filter((carrier) => lacksBand(own, carrier))].map((carrier) => ({
    ...carrier,
    mimoGain: carrier.mimoGain * factors[carrier.technology],
  }));
}

export function lacksBand(own: readonly Carrier[], { frequencyMhz }: Carrier): boolean {
  return !own.some((carrier) => isSameBand(carrier.frequencyMhz, frequencyMhz));
}

/** Each sector's users and capacity, and who has no signal. */
export class GroundSectors {
  readonly layout: Layout;
  readonly sectors: GroundSector[];
  /** For each area: its users who have no signal. */
  readonly uncovered: Float64Array;
  /** For each mast: the area in which it is planned. That is its own, unless that is off the ground or has no users. */
  readonly mastAreas: (number | undefined)[];
  private readonly knownLayers = new Map<string, Layers>();

  constructor(
    private readonly key: string,
    readonly hearing: Hearing,
    private readonly radio: Radio,
    private readonly areaUsers: readonly number[],
    nrShare: number,
  ) {
    const { masts, places, firstSectors } = (this.layout = hearing.layout);
    countWork(3 * hearing.areas.length);
    this.uncovered = new Float64Array(areaUsers.length);
    const enter = (sector: number, carriers: Carrier[]): number => {
      const [users, first] = [this.usersOf(sector), hearing.firstUsers[sector]];
      const [onAll, onLte] = [this.ratesOf(sector, carriers), this.ratesOf(sector, carriers.filter(isLte))];
      users.forEach((each, user) => {
        const covered = onLte[user] > 0 ? 1 : onAll[user] > 0 ? nrShare : 0;
        this.uncovered[hearing.areas[first + user]] += each * (1 - covered);
      });
      return nrShare * coveredUsers(onAll, users) + (1 - nrShare) * coveredUsers(onLte, users);
    };
    this.sectors = masts.flatMap((each, mast) =>
      each.carriers.map((carriers, place) => ({
        mast,
        place,
        carriers,
        users: enter(firstSectors[mast] + place, carriers),
      })),
    );
    enter(this.sectors.length, []);
    this.mastAreas = masts.map(({ area }, mast) =>
      area !== undefined && places[area] && areaUsers[area] > 0 ? area : (this.mainAreaOf(mast) ?? area),
    );
  }

  /** A network's inputs are compared deeply, except for what has a text of its own. */
  toString(): string {
    return this.key;
  }

  /** Its users stay those of its own carriers, so an upgrade that would reach slower ones never lowers its capacity. */
  layersOf(sector: number, equipment: Equipment): Layers {
    const own = this.sectors[sector].carriers;
    const carriers = equippedCarriers(own, equipment);
    const key = `${sector} ${JSON.stringify(equipment.factors)} ${fingerprint(equipment.addedCarriers)}`;
    if (!this.knownLayers.has(key)) {
      const allMbps = this.capacityOf(sector, own, carriers);
      const hasOneLayer = carriers.every(isLte);
      const lteMbps = hasOneLayer ? allMbps : this.capacityOf(sector, own.filter(isLte), carriers.filter(isLte));
      this.knownLayers.set(key, { allMbps, lteMbps: lteMbps || Infinity });
    }
    return this.knownLayers.get(key)!;
  }

  private capacityOf(sector: number, own: readonly Carrier[], equipped: readonly Carrier[]): number {
    const users = this.usersOf(sector);
    countWork(3 * users.length);
    const counted = countedUsers(this.ratesOf(sector, own), users, this.radio.coverageTarget);
    return this.radio.capacityFactor * capacityOfFastest(this.ratesOf(sector, equipped), users, counted);
  }

  /** How many each of the sector's drawn users stands for. */
  private usersOf(sector: number): Float64Array {
    const { firstUsers, areas, shares } = this.hearing;
    const users = new Float64Array(firstUsers[sector + 1] - firstUsers[sector]);
    for (let user = 0, at = firstUsers[sector]; user < users.length; user++, at++)
      users[user] = shares[at] * this.areaUsers[areas[at]];
    return users;
  }

  private ratesOf(sector: number, carriers: readonly Carrier[]): Float64Array {
    const [first, end] = [this.hearing.firstUsers[sector], this.hearing.firstUsers[sector + 1]];
    if (carriers.length === 0) return new Float64Array(end - first);
    const signals = carriers.map((carrier) => {
      const { serving, others } = this.hearing.signals[bandOf(this.layout, carrier)];
      return { serving: serving.subarray(first, end), others: others.subarray(first, end) };
    });
    return userRates(carriers, signals, this.radio);
  }

  /** The area with the most users among those who hear a mast best. */
  private mainAreaOf(mast: number): number | undefined {
    const { firstUsers, areas, shares } = this.hearing;
    const { firstSectors } = this.layout;
    const byArea = new Map<number, number>();
    for (let user = firstUsers[firstSectors[mast]]; user < firstUsers[firstSectors[mast + 1]]; user++)
      byArea.set(areas[user], (byArea.get(areas[user]) ?? 0) + shares[user] * this.areaUsers[areas[user]]);
    return leastBy([...byArea], ([, users]) => -users)?.[0];
  }
}

/** The scenario's own, the same without upgrades, and those that a what-if of the radio is trying. */
const kept = new LRUCache<string, GroundSectors>({ max: 4 });

export function groundSectors(scenario: GroundScenario): GroundSectors {
  const { radio, areas, traffic } = scenario;
  const inputs = groundInputs(scenario);
  const hearingKey = groundKey(inputs);
  const key = `${hearingKey} ${fingerprint(radio)} ${traffic.nrShare}`;
  if (!kept.has(key)) {
    const areaUsers = areas.map(({ users }) => users);
    kept.set(key, new GroundSectors(key, hearingOf(inputs, hearingKey), radio, areaUsers, traffic.nrShare ?? 1));
  }
  return kept.get(key)!;
}
