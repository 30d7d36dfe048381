import v8 from "node:v8";
import type { FileFacts } from "../analyzers/facts.js";
import type { FunctionPlace, Inventory } from "../inventory/types.js";

export type Files = ReadonlyMap<string, FileFacts>;

/** A place as it is stored: the function's position among those of its file, instead of its facts. */
type StoredPlace = Omit<FunctionPlace, "facts"> & { facts: FunctionPlace["facts"] | number };

function functionPlacesIn(inventory: Inventory): Set<StoredPlace> {
  const places = new Set<StoredPlace>();
  const seen = new Set<object>([inventory]);
  for (const value of seen) {
    if ("facts" in value) places.add(value as StoredPlace);
    // Only shapes are kept in maps, and they name no function.
    else for (const part of Object.values(value)) if (typeof part === "object" && part !== null) seen.add(part);
  }
  return places;
}

/** Thousands of mutually exclusive hooks nest too deeply for V8 to serialise. Such an inventory is not cached. */
function unlessStackOverflows<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function packInventory(inventory: Inventory, files: Files): Uint8Array | undefined {
  const positions = new Map([...files.values()].flatMap(({ functions }) => functions.map((facts, at) => [facts, at])));
  const original = new Map([...functionPlacesIn(inventory)].map((place) => [place, place.facts]));
  try {
    // In place, as a copy of a large inventory would be the scan's peak of memory.
    for (const [place, facts] of original) place.facts = positions.get(facts as FunctionPlace["facts"]) ?? facts;
    return unlessStackOverflows(() => v8.serialize([inventory, [...original.keys()]]));
  } finally {
    for (const [place, facts] of original) place.facts = facts;
  }
}

export function unpackInventory(packed: Uint8Array, files: Files): Inventory | undefined {
  const [inventory, places = []] = unlessStackOverflows((): [Inventory, StoredPlace[]] => v8.deserialize(packed)) ?? [];
  for (const place of places) {
    if (typeof place.facts === "number") place.facts = files.get(place.file)?.functions[place.facts] ?? place.facts;
  }
  return inventory;
}
