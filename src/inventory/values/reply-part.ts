// A reply as a C# wrapper reads it: a tree of the keys that it asks for.
import type { ResponseClass, Shape } from "../types.js";
import type { Condition } from "./conditions.js";

/** Gives a member its key, or an enumerator its text. Null when that is not known. */
export type Naming = (name: string) => string | null;

/** A JSON library with its settings. */
export interface Serializer {
  /** Null for a studio's client, whose library is not known. */
  library: "newtonsoft" | "system" | null;
  members: Naming;
  /** For the keys that attributes give. */
  givenKeys: Naming;
  dictionaryKeys: Naming;
  /** Null while enums are numbers. */
  enums: Naming | null;
  omits: "nulls" | "defaults" | null;
  includesFields: boolean;
  ignoresCase: boolean;
  /** The unqualified types that a custom converter handles. `*` stands for any class or enum. */
  converted: string[];
}

/** One value in a reply. */
export class ReadNode {
  /** From the types that it is read into. */
  readonly shapes: Shape[] = [];
  readonly fields = new Map<string, ReadNode>();
  element?: ReadNode;
  /** The value under a key that is not known. */
  rest?: ReadNode;
  /** The JSON in its text, if it is a string. */
  embedded?: ReadNode;
  /** What the code takes it for, without reading it whole. */
  container?: "object" | "array";
  /** The code asks for it by its key, and not only as a member of a class. */
  isAsked = false;
  isParsed = false;
  isOptional = false;
  isReadAsText = false;
  ignoresCase = false;
  /** Code that is not followed may read more of it. */
  open = false;
  /** Shared by its tokens, so that a test for null shows that it is optional. */
  readonly tests = new Map<string, Condition>();
  /** The classes that it is read into, by qualified type. */
  readonly classes = new Map<string, ResponseClass>();
  needsWasSuccessful = false;

  constructor(
    readonly parent: ReadNode | null = null,
    readonly key: string | null = null,
  ) {}
}

export interface ReplyPart {
  node: ReadNode;
  /** `text`: its JSON, as a message, a stream or a string. `token`: parsed. `object`: read into the value's type. */
  form: "text" | "token" | "object";
  serializer: Serializer;
  isDynamic?: boolean;
  /** Those of the value that is this part. A copy shares them, and a value that is computed from it does not. */
  tests: Map<string, Condition>;
}
