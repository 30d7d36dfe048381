import type { Shape, Wrapper } from "../../src/inventory/types.js";
import { link } from "./support.js";

export const D = "Dictionary<string, object>";

/** The one wrapper in a class with these members. `types` is a second file. */
export function wrapperOf(members: string, types = ""): Wrapper {
  const { rpcs, notes } = link({
    "Build/Calls.cs": `namespace Game;\npublic static class Calls\n{\n${members}\n}`,
    "Build/Types.cs": types.includes("namespace") ? types : `namespace Game;\n${types}`,
  });
  const wrappers = rpcs.flatMap((rpc) => rpc.wrappers);
  if (wrappers.length !== 1 || notes.length > 0) throw new Error(`${wrappers.length} wrappers. ${notes}`);
  return wrappers[0];
}

/** `{a?:string b:[integer(One|Two)] c:string<{d:bool}> *:number ...}`: optional, enum, embedded JSON, map, open. */
export function spellInFull(shape: Shape | null): string {
  if (!shape) return "nothing";
  if (shape.kind === "unknown") return "unknown";
  if (shape.kind === "array") return `[${spellInFull(shape.element)}]`;
  if (shape.kind === "leaf")
    return (
      shape.type + (shape.enum ? `(${shape.enum.values.join("|")})` : shape.json ? `<${spellInFull(shape.json)}>` : "")
    );
  const fields = [...shape.fields].map(
    ([key, field]) => `${key}${shape.keys?.optional.includes(key) ? "?" : ""}:${spellInFull(field)}`,
  );
  const others = shape.rest ? [`*:${spellInFull(shape.rest)}`] : shape.open ? ["..."] : [];
  return `{${[...fields, ...others].join(" ")}}`;
}
