import { countWork } from "@/lib/common/meter";
import { drawCrowd, type Crowd } from "@/lib/models/ground/crowd";
import { Listener } from "@/lib/models/ground/listener";
import type { World } from "@/lib/models/ground/world";
import { clamp } from "@/lib/models/math/rounding";
import { terrainFrom } from "@/lib/scenario/tiles";
import { groundKey, type GroundInputs } from "./inputs";
import { layoutOf, type Layout } from "./layout";
import { peopleOf, type People } from "./people";

/** With fewer, a small district's figures are noisy. With more, a country's take too much memory. */
const USERS_DRAWN = { least: 120_000, forEachSector: 120, most: 3.6e6 };

/** A scenario's ground, unpacked. Each part is made when it is first asked for. */
export class Scene {
  readonly layout: Layout;
  private made: Partial<{ world: World; people: People; crowd: Crowd; listener: Listener }> = {};

  constructor(
    readonly key: string,
    readonly inputs: GroundInputs,
  ) {
    countWork(100 * (inputs.sites?.length ?? 0));
    this.layout = layoutOf(inputs);
  }

  /** About so many users are drawn. */
  get userCount(): number {
    const wanted = USERS_DRAWN.forEachSector * this.layout.firstSectors.at(-1)!;
    return clamp(wanted, USERS_DRAWN.least, USERS_DRAWN.most);
  }

  get world(): World {
    if (this.made.world) return this.made.world;
    const { ground, tiles = [] } = this.inputs;
    countWork(ground.terrain ? (ground.terrain.columns * ground.terrain.rows) / 2 : 0);
    const { masts, frequenciesMhz } = this.layout;
    return (this.made.world = { masts, frequenciesMhz, terrain: ground.terrain && terrainFrom(ground.terrain, tiles) });
  }

  get people(): People {
    if (!this.made.people) countWork(PEOPLE_WORK);
    return (this.made.people ??= peopleOf(this.inputs, this.layout));
  }

  get crowd(): Crowd {
    return (this.made.crowd ??= drawCrowd(this.people.patches, this.layout.masts, this.userCount));
  }

  get listener(): Listener {
    return (this.made.listener ??= new Listener(this.world));
  }
}

/** Roughly what finding the area of each patch of people takes. */
const PEOPLE_WORK = 3e6;

/** A scene can take hundreds of megabytes, so a thread keeps only its last. */
let last: Scene | undefined;

export function sceneOf(inputs: GroundInputs, key: string = groundKey(inputs)): Scene {
  if (last?.key !== key) last = new Scene(key, inputs);
  return last;
}
