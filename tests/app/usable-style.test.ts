import { expect, test } from "vitest";
import { usableStyle } from "@/app/_components/map/usable-style";

const tiles = { type: "vector", tiles: ["https://maps.example.com/{z}/{x}/{y}.pbf"] };
const roads = { id: "roads", type: "line", source: "tiles", "source-layer": "roads", paint: { "line-width": 2 } };
const sound = { version: 8, name: "Ours", sources: { tiles }, layers: [roads] };
const withLayer = (layer) => ({ ...sound, layers: [roads, layer] });

test("a sound style is used as it is", () => {
  expect(usableStyle(sound)).toEqual({ style: sound, isWhole: true });
});

test.each([
  ["an unknown property", { ...sound, layers: [{ ...roads, paint: { ...roads.paint, "line-glow": 1 } }] }],
  ["a layer of an unknown type", withLayer({ ...roads, id: "trees", type: "model" })],
  ["a layer with a wrong value", withLayer({ ...roads, id: "rails", paint: { "line-color": "reddish" } })],
  ["a layer with an unknown expression", withLayer({ ...roads, id: "rails", filter: ["config", "rails"] })],
  ["a layer whose source is missing", withLayer({ ...roads, id: "rails", source: "other" })],
  ["a repeated layer", withLayer(roads)],
  ["a layer that is null", withLayer(null)],
  [
    "a source of an unknown type, and its layer",
    { ...withLayer({ ...roads, id: "rails", source: "other" }), sources: { tiles, other: { type: "model" } } },
  ],
  ["terrain whose source is missing", { ...sound, terrain: { source: "other" } }],
  ["a setting that is wrong", { ...sound, glyphs: "fonts.pbf", projection: { name: "globe" } }],
])("%s is left out, and the rest is kept", (_, style) => {
  expect(usableStyle(style)).toEqual({ style: sound, isWhole: false });
});

test.each([null, [], "Not found", { error: "No key" }, { ...sound, version: 7 }])("%j is no style", (json) => {
  expect(usableStyle(json)).toEqual({ isWhole: false });
});
