// The types of .NET, its JSON libraries and Gauntlet that need no search, and the types of their common members.
import type { Call } from "../../evaluator/run.js";
import { isListType, isMapType, typeName } from "../../symbols/type-names.js";
import { textOf, typeOf } from "../../values/values.js";
import { isSettingsType } from "./settings.js";

/** Both libraries write these as strings. */
export const TEXT_TYPE = /^(Guid|DateTime(Offset)?|TimeSpan|(Date|Time)Only|Uri|Version)$/;
/** Parsed JSON that code walks through by itself. */
export const TOKEN_TYPE = /^(J(Token|Object|Array|Value|Container)|Json(Element|Document|Node|Object|Array|Value))$/;

const OTHER_TYPE =
  /^(AnonymousType|ValueTuple|KeyValuePair|TPair|JProperty|Type|Enum|Attribute|\w*Exception|PropertyInfo|Task|Regex|Convert|Encoding|Path|File|Assert|Http(ResponseMessage|Content)|Stream(Reader)?|CancellationToken|Json(Converter|NamingPolicy)|I(Equatable|Comparable|Cloneable|AsyncDisposable)|Decimal)$/;

const fields = (type: string, names: string): [string, string][] => names.split(" ").map((name) => [name, type]);

/** Public fields. Gauntlet's classes are outside most scans. */
export const LIBRARY_CLASSES = new Map<string, [name: string, type: string][]>([
  [
    "SimpleResponse",
    [
      ["Succeeded", "bool"],
      ["Value", "string"],
    ],
  ],
  [
    "FortBaseRpcHttpResponse",
    [
      ["WasSuccessful", "bool"],
      ["Message", "string"],
    ],
  ],
  ["Vector2", fields("float", "X Y")],
  ["Vector3", fields("float", "X Y Z")],
  ["Vector4", fields("float", "X Y Z W")],
]);

export function isDotnetType(name: string): boolean {
  const type = typeName(name);
  return (
    [TEXT_TYPE, TOKEN_TYPE, OTHER_TYPE].some((names) => names.test(name)) ||
    isSettingsType(name) ||
    isListType(type) ||
    isMapType(type)
  );
}

type Row = [owner: RegExp, member: RegExp, type: string];

/** An empty type stands for the owner's own. */
const MEMBER_TYPES: Row[] = [
  [/^TimeSpan$/, /^Total/, "double"],
  [/^(TimeSpan|DateTime(Offset)?)$/, /^(Ticks|ToUnixTime\w+)$/, "long"],
  [/^(TimeSpan|DateTime(Offset)?)$/, /^(Year|Month|(Day|Hour|Minute|Second|Millisecond)s?)$/, "int"],
  [TEXT_TYPE, /^(Now|UtcNow|Today|Empty|NewGuid|Parse|From\w+|Add\w*|To(Universal|Local)Time)$/, ""],
  [/^(int|long|float|double|decimal|bool)$/, /^Parse$/, ""],
  [/^[sS]tring$/, /^(Join|Format|Concat|Pad\w+|Trim\w*)$/, "string"],
  [/^[sS]tring$/, /^Split$/, "string[]"],
  [/^[sS]tring$/, /^IsNullOr/, "bool"],
  [/^(Path|Uri|WebUtility|HttpUtility)$/, /^(Combine|Get\w+(Name|Path)\w*|Escape\w+|UrlEncode|Absolute\w+)$/, "string"],
  [/^Convert$/, /^To(Base64|Hex)?String$/, "string"],
  [/^Convert$/, /^ToInt(16|32)$/, "int"],
  [/^Convert$/, /^ToInt64$/, "long"],
  [/^Convert$/, /^ToDouble$/, "double"],
  [/^Convert$/, /^ToSingle$/, "float"],
  [/^Convert$/, /^ToBoolean$/, "bool"],
  [/^MathF$/, /^(?!Sign)/, "float"],
  [/^Math$/, /^(Sqrt|Pow|Sin|Cos|PI)$/, "double"],
  [/^File$/, /^ReadAllText(Async)?$/, "string"],
  [/^File$/, /^ReadAllLines(Async)?$/, "string[]"],
  [/^File$/, /^ReadAllBytes(Async)?$/, "byte[]"],
  [/^Color$/, /^[RGBA]$/, "byte"],
  [/^Environment$/, /^(Machine|User)Name$/, "string"],
];

export function dotnetMemberType(owner: string, name: string): string | null {
  const field = LIBRARY_CLASSES.get(owner)?.find(([known]) => known === name)?.[1];
  const row = MEMBER_TYPES.find(([owners, members]) => owners.test(owner) && members.test(name));
  return field ?? (row ? row[2] || owner : null);
}

export function dotnetReturnType({ name, receiver, args }: Call): string | null {
  if (!receiver) return null;
  const written = typeOf(receiver.value);
  const type = typeName(written ?? textOf(receiver.value));
  if (name === "GetValueOrDefault" && written?.endsWith("?")) return written.slice(0, -1);
  if (type.name !== "Math" || !/^(Min|Max|Abs|Clamp|Round|Floor|Ceiling)$/.test(name))
    return dotnetMemberType(type.name, name);
  const types = args.map(({ value }) => typeOf(value));
  if (/^(Round|Floor|Ceiling)$/.test(name)) return types[0] === "decimal" ? "decimal" : "double";
  return types.includes(null)
    ? null
    : (["double", "float", "long"].find((wide) => types.includes(wide)) ?? types[0] ?? null);
}
