// The full inventory. `report.ts` reduces it to the JSON that `discover` prints.
import type { ClassFacts, FunctionFacts, Language, Scalar, Span } from "../analyzers/facts.js";

/** `file` is relative to the root, with `/`. */
export interface Place {
  file: string;
  line: number;
}

export const VERBS = ["GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"] as const;
export type Verb = (typeof VERBS)[number];

export type LeafType = "string" | "integer" | "number" | "bool";

/** The shape of a JSON value. Field names come from source, so they are kept in a Map. */
export type Shape =
  | LeafShape
  /** `open`: there may be more fields than these. `rest` makes it a map: any other key has that shape. */
  | { kind: "object"; fields: Map<string, Shape>; open: boolean; rest?: Shape; keys?: KeyUse }
  | { kind: "array"; element: Shape }
  | { kind: "unknown" };

interface LeafShape {
  kind: "leaf";
  type: LeafType;
  default?: Scalar;
  /** A number that is written from a value whose type is not known. */
  mayBeInteger?: true;
  /** With the type `integer`, the enum travels as its number. */
  enum?: EnumValues;
  /** The shape of the JSON that a string holds as text. */
  json?: Shape;
}

/** How a wrapper treats the keys of one object. */
export interface KeyUse {
  /** Sent only sometimes where the object is sent, or read by code that allows for their absence. */
  optional: string[];
  /** The reader finds a key in any letter case. */
  ignoresCase?: true;
  /** Read through `ToString()`, which takes a value of any kind, or a string that holds its JSON. */
  readAsText?: string[];
}

export interface EnumValues {
  /** The enum's unqualified name. */
  name: string;
  /** As spelt on the wire, in declaration order, without `_MAX`. */
  values: string[];
  /** For a C# enum that travels as its number: the number of each of `values`, or null where it is computed. */
  numbers?: (number | null)[];
  /** A C# reader that takes both a name, in any letter case, and a number. */
  takesEither?: true;
}

/** A parameter that the registration declares. */
export interface Descriptor {
  name: string;
  /** As written; `unknown` when it could not be determined. */
  type: string;
  description: string | null;
  optional: boolean;
}

export type ParameterSource = "body" | "query" | "path";

/** A key that a handler reads. One key read from both the body and the query gives two of these. */
export interface ParameterRead {
  name: string;
  source: ParameterSource;
  /** A leaf holds its default. `unknown` when the key is only tested for. */
  shape: Shape;
  /** Read without a guard, or refused when absent. */
  required: boolean;
  /** The first statement that reads it. */
  place: Place;
}

export interface CompletionFault {
  kind: "never-completes" | "completes-then-declines" | "completes-twice";
  place: Place;
}

/** A place where it is not known whether every path replies exactly once. */
export interface CompletionDoubt extends Place {
  /**
   * `unread`: code that may reply was not followed. `timing`: it was, but not when or how often it runs.
   * `assumption`: a fault lies on a path that is taken to be impossible.
   */
  cause: "unread" | "timing" | "assumption";
  reason: string;
}

/** What a handler does, from its body and everything that it calls. */
export interface Behaviour {
  readsBody: boolean;
  readsQuery: boolean;
  /** In reading order. */
  reads: ParameterRead[];
  /** False when the request escapes or a key is not known: there may be more reads. */
  readsKnown: boolean;
  /** All success bodies merged; null when no success path sends one. Types need `replies` in the link options. */
  reply: Shape | null;
  /** The content types of the success replies that are not JSON. If all are such, `reply` is a string. */
  otherContentTypes: string[];
  /** All failure bodies merged, for their keys; null when there is none. */
  failureReply: Shape | null;
  /** False when a reply may be sent that `reply` does not cover. */
  replyKnown: boolean;
  /** Whether any path is known to reply with a success. A stub has none. */
  succeeds: boolean;
  /** The message of each failure reply, once. */
  failures: string[];
  /** Only faults that are certain. */
  faults: CompletionFault[];
  /** Empty when `faults` is known to be complete. */
  unsure: CompletionDoubt[];
  /** Why something above is unknown, as sentences for the user. */
  notes: string[];
}

export interface FunctionPlace {
  file: string;
  facts: FunctionFacts;
}

export interface Endpoint {
  status: "found" | "missing";
  /** Null for a lambda that does the work itself, and when the binding could not be followed. */
  handler: string | null;
  /** The class that the handler belongs to, or would. */
  className: string | null;
  /** The body's function or lambda; `line` is that of its name. */
  body: (Place & Span) | null;
  definition: FunctionPlace | null;
  declaration: FunctionPlace | null;
  /** Why a missing endpoint may still exist: its binding was not followed, or a base class is not scanned. */
  uncertainty: "binding" | "inherited" | null;
  note: string | null;
  /** The doc comment of the definition, else of the declaration. */
  doc: string | null;
  /** The `TODO(rpckit)` that scaffolding left in the body. */
  stub: Place | null;
  behaviour: Behaviour | null;
}

/** A plain `BindRoute` binding, and the part of a hook that is the same. */
export interface Route {
  /** Null when it could not be determined. */
  path: string | null;
  /** Null when they could not be determined; empty for `VERB_NONE`. */
  verbs: Verb[] | null;
  /** The call that has the name (for a route, the path) as a literal, or its row in a table. */
  place: Place;
  /** The call in `registeredIn` that leads to the registration: the engine's function, a helper or a macro. */
  call: Span;
  registeredIn: FunctionPlace;
  /** The engine's or the configured function that is reached in the end. */
  via: string;
  /** Whether the handler passes through `CreateRouteHandle`, as it does by itself with `RegisterRPC`. */
  guarded: boolean;
  endpoint: Endpoint;
}

export interface Hook extends Route {
  name: string;
  context: string;
  category: string | null;
  descriptors: Descriptor[];
  /** False when there may be descriptors that could not be determined. */
  descriptorsKnown: boolean;
  /** Hooks that are never registered together with this one: those in other arms of an `#if` or an `if`. */
  excludes: Hook[];
}

export interface SentArgument {
  name: string;
  /** The C# type as written or inferred (`int`, `string[]`, `List<int>`); null when not known. */
  type: string | null;
  /** False when only some paths send it. */
  always: boolean;
}

/** A C# method that sends an RPC's name. A method that sends one name twice gives two. */
export interface Wrapper {
  name: string;
  /** The place of the method's name. */
  place: Place;
  method: FunctionPlace;
  /** The call in `method` that leads to the sending. */
  call: Span;
  /** Gauntlet's or the configured function that is reached in the end. */
  via: string;
  async: boolean;
  /** Null for a client whose transport is not known. */
  transport: "body" | "query" | null;
  /** An object: everything on the wire. Classes in other files need `replies` in the link options. */
  sends: Shape;
  /** Keys are spelt as the reader looks for them. Null when it reads nothing. Needs `replies` too. */
  reads: Shape | null;
  /** It uses a Gauntlet helper that throws unless the reply has `WasSuccessful: true`. */
  needsWasSuccessful: boolean;
  /** The top level of `sends`, with C# types. */
  args: SentArgument[];
  /** False when there may be more arguments. */
  argsKnown: boolean;
  /** The type that the reply is read into. */
  response: ResponseClass | null;
}

export interface ResponseClass {
  type: string;
  /** By their keys in JSON. Null when they are not known. */
  members: { name: string; type: string }[] | null;
  /** A naming strategy that is not known may read `ItemCount` from `item_count`. */
  mayRespell?: true;
}

export interface Rpc {
  name: string;
  /** By path and line. The first is the hook; none means that nothing registers the name. */
  hooks: Hook[];
  /** The first hook's, or an `Http<Name>Command` that nothing registers. */
  endpoint: Endpoint | null;
  /** By file and line. */
  wrappers: Wrapper[];
}

/** Something that the scan could not account for. Each is also a note. */
export interface Gap {
  kind:
    | "hook-name" // a registration whose name is not known
    | "sent-name" // a C# call whose name is not known
    | "route-path" // a plain route whose path is not known
    | "unused-helper" // a registering helper that nothing in scope calls
    | "lost-call" // a registration or call that parsing lost
    | "limit" // a file past a limit
    | "unreadable" // a file or folder that could not be read
    | "outside-root"; // a link that leads out of a root that the scan must stay in
  file: string;
  line: number | null;
  /** The whole note, place included. */
  message: string;
}

/** A function that holds hooks, and that nothing calls or refers to. Needs `callers` in the link options. */
export interface UncalledRegistration {
  function: FunctionPlace;
  rpcs: string[];
}

export interface Inventory {
  /** By name, ignoring case. */
  rpcs: Rpc[];
  /** By path and line. Empty without `routes` in the link options. */
  routes: Route[];
  /** Whether any code calls `BindRoute`, with or without `routes`. */
  bindsRoutes: boolean;
  gaps: Gap[];
  uncalledRegistrations: UncalledRegistration[];
  /** Every note for the user: those of `gaps` and the rest. */
  notes: string[];
}

/** A name that the result depends on, and that the scan must search for. */
export interface UnresolvedSymbol {
  /** `uses` asks for every file that mentions the name; the others for the file that declares or defines it. */
  kind: "type" | "function" | "value" | "uses";
  /** Unqualified. A function or a value may turn out to be a macro. */
  name: string;
  /** The class or namespace that it is expected in, unqualified, when the code says so. */
  owner: string | null;
  language: Language;
  /** The file whose code needs it: its includes and siblings are the first places to look. */
  from: string;
  /** A C++ declaration is in scope and included, so the search is only for a nearer one that hides it. */
  isVisible?: boolean;
  /** For `uses`: `from` declares it, so only code that can depend on that file is searched. */
  isOwn?: boolean;
}

export type RegisterRole = "name" | "path" | "verbs" | "handler" | "category" | "descriptors" | "_";
type CallRole = "name" | "args" | "_";

export interface LinkOptions {
  contexts: { name: string; fileSuffix: string | null }[];
  /** A studio's own functions whose bodies are out of scope, and what their arguments are. */
  registerFunctions: Map<string, RegisterRole[]>;
  callFunctions: Map<string, CallRole[]>;
  /** Whether `Engine/` is scanned. If not, the engine's own RPCs are left out. */
  includeEngine: boolean;
  /** Follow plain `BindRoute` bindings. */
  routes: boolean;
  /** Look up what replies and response classes need. */
  replies: boolean;
  /** With `replies`: only which keys a reply has, and not what they hold. */
  keysOnly?: boolean;
  /** Look for the callers of functions that register. */
  callers: boolean;
}

export interface ClassPlace {
  file: string;
  facts: ClassFacts;
}
