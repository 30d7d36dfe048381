// What a handler's outcome can depend on, and every combination of it.

export type Json = string | number | boolean | Json[] | { [key: string]: Json };

export interface Input {
  source: "body" | "query" | "game";
  /** Empty for the body itself. */
  key: string;
  /** The object that holds it. It comes earlier in the handler's list. */
  parent?: Input;
  /** As the document should give it. Null for a key that is only tested for, and for the game's state. */
  type: "string" | "integer" | "number" | "bool" | "array" | "object" | null;
  /** Undefined is absent. An object is `{}`, which its children fill. */
  values: (Json | undefined)[];
}

/** One value for each of a handler's inputs, in their order. */
export type Combination = (Json | undefined)[];

export function combinationsOf(inputs: Input[]): Combination[] {
  let combinations: Combination[] = [[]];
  for (const { parent, values } of inputs) {
    combinations = combinations.flatMap((earlier) => {
      const hasPlace = !parent || earlier[inputs.indexOf(parent)] !== undefined;
      return (hasPlace ? values : [undefined]).map((value) => [...earlier, value]);
    });
  }
  return combinations;
}

/** The keys from the top of the body or query down to this one. */
export function pathOf({ key, parent }: Input): string[] {
  return [...(parent ? pathOf(parent) : []), ...(key ? [key] : [])];
}

/** A combination as the driver takes it. */
export function callOf(inputs: Input[], combination: Combination) {
  const values = structuredClone(combination);
  const query: Record<string, string> = {};
  const game: Record<string, Json> = {};
  let body: Json | undefined;
  inputs.forEach(({ source, key, parent }, index) => {
    const value = values[index];
    if (value === undefined) return;
    if (parent) Object.assign(values[inputs.indexOf(parent)] as object, { [key]: value });
    else if (source === "body") body = value;
    else if (source === "query") query[key] = String(value);
    else game[key] = value;
  });
  return { body: body === undefined ? "" : JSON.stringify(body), query, game };
}
