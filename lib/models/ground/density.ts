import { evenDraw } from "@/lib/models/radio/user";
import { longitudeNear } from "./grid";
import { placeIn, type Patch } from "./patches";
import { METRES_PER_DEGREE, narrowingAt, type Place } from "./places";

/** Three of these each way make a km². */
const BIN_DEGREES = 1000 / 3 / METRES_PER_DEGREE;

/** A patch that is larger than a bin is shared out in pieces, but no more than these. */
const PIECES = { forEachBin: 4, most: 4000 };

/** More than the bins around the equator, so that a row and a column make one key. */
const KEYS_IN_ROW = 2 ** 19;

/** The people in the km² around any place. */
export class Density {
  private readonly bins = new Map<number, number>();
  private readonly origin: Place;

  constructor(patches: readonly Patch[]) {
    this.origin = patches[0] ?? { longitude: 0, latitude: 0 };
    for (const patch of patches) {
      const bins = (patch.widthM * patch.heightM) / (BIN_DEGREES * METRES_PER_DEGREE) ** 2;
      const pieces = Math.min(PIECES.most, Math.ceil(PIECES.forEachBin * bins));
      for (let piece = 0; piece < pieces; piece++) {
        const { longitude, latitude } =
          pieces === 1 ? patch : placeIn(patch, (piece + 0.5) / pieces, evenDraw(piece, 2));
        const key = this.keyOf(longitude, Math.floor(latitude / BIN_DEGREES));
        this.bins.set(key, (this.bins.get(key) ?? 0) + patch.people / pieces);
      }
    }
  }

  at({ longitude, latitude }: Place): number {
    const middle = Math.floor(latitude / BIN_DEGREES);
    let people = 0;
    for (let row = middle - 1; row <= middle + 1; row++) {
      const key = this.keyOf(longitude, row);
      for (let column = -1; column <= 1; column++) people += this.bins.get(key + column) ?? 0;
    }
    return people;
  }

  private keyOf(longitude: number, row: number): number {
    const east =
      (longitudeNear(longitude, this.origin.longitude) - this.origin.longitude) * narrowingAt(row * BIN_DEGREES);
    return (row - Math.floor(this.origin.latitude / BIN_DEGREES)) * KEYS_IN_ROW + Math.floor(east / BIN_DEGREES);
  }
}
