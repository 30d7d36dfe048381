// Reads type names as written, in either language.
import { splitTypeList } from "../../analyzers/text/brackets.js";
import type { LeafType } from "../types.js";

export interface TypeName {
  /** Without qualifiers, namespaces, pointers and smart pointers. `[]` for a built-in array. */
  name: string;
  /** The name with its qualifiers. It starts with an empty part after `::` or `global::`. */
  path: string[];
  /** Every identifier in what was written. */
  words: string[];
  args: string[];
  /** What it is in JSON, for a string, a number or a bool. */
  leaf: LeafType | null;
  /** A raw or smart pointer, or a nullable. */
  pointer: boolean;
  /** `auto`, `var`, `object` or a template parameter: it says nothing about the value. */
  vague: boolean;
}

const SMART_POINTER =
  /^(T(Shared(Ptr|Ref)|Weak(Object)?Ptr|UniquePtr|(Strong|Soft)?ObjectPtr|Optional|Atomic)|atomic|(shared|unique)_ptr|optional|Nullable|(Value)?Task)$/;
const LEAF_TYPES: [RegExp, LeafType][] = [
  [
    /^(F(Ansi|Utf8)?String(View)?|F(Lazy)?Name|FText|FHttpPath|(T|ANSI|WIDE|UTF8)CHAR|wchar_t|char|w?string(_view)?|String)$/,
    "string",
  ],
  [/^(u?int(8|16|32|64)?(_t)?|U?Int(16|32|64)|((un)?signed|u?long|u?short)( \w+)*|s?byte|size_t|SIZE_T)$/, "integer"],
  [/^(float|double|decimal|Single|Double|FReal)$/, "number"],
  [/^(bool|Boolean)$/, "bool"],
];
const VAGUE =
  /^(|auto|var|object|dynamic|decltype.*|[A-Z]|T[A-Z][a-z]+|(In|Value|Element|Arg|Func|Functor|Callable)\w*Type)$/;
const LIST =
  /^(\[\]|TArray(View)?|TConstArrayView|TSet|TStaticArray|initializer_list|vector|array|I?(ReadOnly|Immutable|Sorted)?(List|Collection|(Hash)?Set)|ImmutableArray|IEnumerable|(ReadOnly)?Span)$/;
const MAP = /^(T(Sorted|Multi)?Map|(unordered_)?map|I?(ReadOnly|Sorted|Immutable|Concurrent)?Dictionary)$/;
const MAX_CACHED_TYPES = 50_000;

const cachedTypes = new Map<string, TypeName>();

export function typeName(written: string): TypeName {
  let type = cachedTypes.get(written);
  if (!type) {
    if (cachedTypes.size > MAX_CACHED_TYPES) cachedTypes.clear();
    type = { ...readTypeName(written), words: written.match(/[\p{L}_][\p{L}\w]*/gu) ?? [] };
    cachedTypes.set(written, type);
  }
  return type;
}

function readTypeName(written: string): Omit<TypeName, "words"> {
  const text = written
    .replace(/^((const|class|struct|enum|typename|volatile|params|ref) )+/, "")
    .replace(/([*&?]|\bconst| )+$/, "");
  const pointer = /[*?][\s&]*(const)?&?$/.test(written);
  if (text.endsWith("[]")) {
    const element = text.slice(0, -2);
    if (!/^\w*(CHAR|char)$/.test(element))
      return { name: "[]", path: ["[]"], args: [element], leaf: null, pointer, vague: false };
    return { ...typeName(element), pointer };
  }
  const open = text.endsWith(">") ? text.indexOf("<") : -1;
  const path = (open < 0 ? text : text.slice(0, open)).replace(/^global(?=::)|<.*>/g, "").split(/::|\./);
  const name = lastPart(path.at(-1) as string);
  const args = open < 0 ? [] : splitTypeList(text.slice(open + 1, -1));
  if (SMART_POINTER.test(name) && args[0]) return { ...typeName(args[0]), pointer: !/Task$|tomic$/.test(name) };
  if (SMART_POINTER.test(name) && name !== "Task")
    return { name: "auto", path: ["auto"], args, leaf: null, pointer: true, vague: true };
  const leaf = LEAF_TYPES.find(([pattern]) => pattern.test(name))?.[1] ?? null;
  const isKnownClass = path.length > 1 && path[0] === "" && path[1] !== UNRESOLVED;
  return { name, path, args, leaf, pointer, vague: open < 0 && !isKnownClass && VAGUE.test(name) };
}

/** The namespace of every name that is ambiguous or has no declaration in the scanned files. */
export const UNRESOLVED = "#";
/** A full name joins the namespaces and classes around a name with dots, in both languages. */
export const fullName = (scope: string, name: string): string => (scope ? `${scope}.${name}` : name);
export function lastPart(full: string): string {
  const name = full.slice(full.lastIndexOf(".") + 1);
  return name.includes("`") ? name.replace(/`\d+$/, "") : name;
}
/** As in .NET, a generic type's full name ends in its number of type parameters: ``List`1``. */
export const withArity = (name: string, arity = 0): string => (arity > 0 ? `${name}\`${arity}` : name);
export const parentOf = (full: string): string => full.slice(0, Math.max(0, full.lastIndexOf(".")));
export const isUnresolved = (full: string): boolean => parentOf(full) === UNRESOLVED;
/** A spelling of a class that means the same everywhere. */
export const absolute = (full: string): string => `global::${full}`;
/** For messages: a type without the namespaces that `absolute` adds. */
export const displayType = (type: string): string => type.replace(/global::([^\s<>,.]+\.)*|`\d+/g, "");

/** Replaces unqualified names, such as type parameters. */
export const replaceWords = (written: string, replacement: (word: string) => string | undefined): string =>
  written.replace(/(?<![\w.:])\w+/g, (word) => replacement(word) ?? word);

export const isListType = (type: TypeName): boolean => LIST.test(type.name);
export const isMapType = (type: TypeName): boolean => MAP.test(type.name);

/** Whether a callee can change the caller's variable through a parameter of this type. */
export function isOutParameter(written: string): boolean {
  return /[&*]$/.test(written) && (!written.startsWith("const ") || written.endsWith("*&"));
}

export function isTemplateParameter(written: string): boolean {
  const { name, vague } = typeName(written);
  return vague && /^[A-Z]/.test(name);
}
