// What an analyzer extracts from one file. The types are the same for C++ and C#, so one evaluator reads both.

export type Language = "cpp" | "csharp";

/** Offsets count UTF-16 units of the decoded text, without its BOM. Lines count from 1. */
export interface Span {
  start: number;
  end: number;
  line: number;
}

export type Scalar = string | number | boolean | null;

export interface CallExpression extends Span {
  kind: "call";
  callee: Expression;
  args: Expression[];
  /** C# named arguments, by position. */
  labels?: (string | null)[];
}

/** `new T(...)`, `T{...}`, or the arguments of `T Name(...)`. An empty type is taken from the target. */
export interface ConstructExpression {
  kind: "construct";
  type: string;
  args: Expression[];
  /** C# named arguments, by position. */
  labels?: (string | null)[];
  /** C#'s `new { }`, `(a, b)`, `[a, ..b]` and `a with { }`. Their parts are in `initialiser`, and `a` in `args`. */
  form?: "anonymous" | "tuple" | "collection" | "with";
  /** For C#'s `typeof`: the type that the new `Type` stands for. */
  reflects?: string;
  /** A C# object or collection initialiser. */
  initialiser?: ListExpression;
  /** C++'s `new`: the object outlives its scope. */
  allocates?: true;
}

export interface ListExpression {
  kind: "list";
  items: Expression[];
  /** Designated members, by position. */
  labels?: (string | null)[];
  line: number;
}

export interface LambdaExpression extends Span {
  kind: "lambda";
  parameters: Parameter[];
  /** What is captured by value, with the expression that fills it. */
  captures: { name: string; value: Expression }[];
  body: Statement[];
}

export type Expression =
  | { kind: "literal"; value: Scalar; type?: string }
  /** C++ names keep their qualifiers: `RpcNames::Warp`. */
  | { kind: "name"; name: string; typeArguments?: string[]; ownerArguments?: string[] }
  | { kind: "member"; object: Expression; name: string; typeArguments?: string[]; isConditional?: true }
  | { kind: "index"; object: Expression; index: Expression }
  /** What a C++ structured binding takes from a tuple or a struct. */
  | { kind: "part"; object: Expression; position: number }
  | { kind: "unary"; operator: string; operand: Expression }
  /** A run of one operator is one node, so that long chains do not nest. */
  | { kind: "binary"; operator: string; operands: Expression[] }
  | { kind: "assign"; operator: string; target: Expression; value: Expression }
  | { kind: "conditional"; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: "cast"; type: string; operand: Expression }
  /** Syntax with no meaning of its own here; its parts may still hold calls. */
  | { kind: "opaque"; parts: Expression[]; type?: string }
  | CallExpression
  | ConstructExpression
  | ListExpression
  | LambdaExpression;

export interface Declaration extends Span {
  kind: "declare";
  name: string;
  type: string;
  value?: Expression;
  isStatic?: true;
}

export interface Branch {
  /** Declarations made in the condition's brackets. */
  setup?: Statement[];
  condition: Expression;
  body: Statement[];
}

export type Statement =
  | Declaration
  | ({ kind: "expression"; value: Expression } & Span)
  | ({ kind: "return"; value?: Expression } & Span)
  /** `ON_SCOPE_EXIT`: the lambda runs when its block ends. */
  | ({ kind: "scopeExit"; value: Expression } & Span)
  /** A whole `else if` chain. With `preprocessor`, an `#if` whose arms open no scope. */
  | ({ kind: "if"; branches: Branch[]; otherwise?: Statement[]; preprocessor?: true } & Span)
  | ({ kind: "loop"; setup: Statement[]; condition?: Expression; step?: Expression; body: Statement[] } & Span & {
        bodyFirst?: true;
      })
  | ({ kind: "each"; names: string[]; type: string; range: Expression; body: Statement[] } & Span)
  /** A case without a label is `default`. */
  | ({ kind: "switch"; subject: Expression; cases: { label?: Expression; body: Statement[] }[] } & Span)
  | ({ kind: "try"; body: Statement[]; handlers: Statement[][]; cleanUp?: Statement[] } & Span)
  | ({ kind: "block"; body: Statement[] } & Span)
  /** `unreadable` marks a `goto` or text that did not parse: control flow past it is not known. */
  | ({ kind: "break" | "continue" | "throw" | "unreadable" } & Span);

/** The types of the null literals that stand for C#'s `default`, and for the value of a `throw` expression. */
export const DEFAULT_TYPE = "default";
export const NEVER_TYPE = "never";

/** A C# attribute. Its `Name = value` arguments are in `initialiser`, and its type is as written. */
export type Attribute = ConstructExpression;

export interface Parameter {
  /** Empty when the parameter has no name. */
  name: string;
  type: string;
  default?: Expression;
  /** For a pointer to a function: its return type, then its parameters' types. */
  signature?: string[];
  /** The receiver of a C# extension method. */
  receiver?: true;
  /** `[CallerMemberName]`: left out, it is the name of the calling method. */
  callerName?: true;
  attributes?: Attribute[];
}

/** What a declaration in a C++ template's specialisation is for: `template <class T> struct TTraits<TArray<T>>`. */
export interface Specialisation {
  of: "class" | "function";
  /** `TArray<T>`. */
  patterns: string[];
  /** `T`. Empty for a full specialisation. */
  parameters: string[];
}

interface MemberFacts extends Span {
  name: string;
  /** Namespaces and classes around the name, outermost first, qualifiers included. */
  scope: string[];
  /** How many of `scope` are written before the name, as in `void UManager::Register()`. */
  qualifiers?: number;
  /** `static`, `virtual`, `const`, `public`, `UFUNCTION`, `JsonIgnore` and the like. */
  modifiers: string[];
  /** Whether it is written inside a class body. */
  inClass: boolean;
  /** Every name that the body or the value uses, once; qualifiers count as names. */
  mentions: string[];
  specialisation?: Specialisation;
}

/** A definition, or a declaration when `body` is null. `line` is that of the name. */
export interface FunctionFacts extends MemberFacts {
  returnType: string;
  parameters: Parameter[];
  typeParameters?: string[];
  /** The comment just above, without its markers. */
  doc?: string;
  body: Statement[] | null;
}

/** A global, a constant, a field or a property. */
export interface VariableFacts extends MemberFacts {
  type: string;
  value?: Expression;
  attributes?: Attribute[];
}

export interface Enumerator {
  name: string;
  /** Null when it is computed. */
  value: number | null;
  attributes?: Attribute[];
}

/** The span ends just after the closing brace. */
export interface ClassFacts extends Span {
  kind: "class" | "struct" | "interface" | "enum";
  name: string;
  scope: string[];
  bases: string[];
  /** The bases of a C++ template that use its parameters. */
  dependentBases?: string[];
  /** How many type parameters a generic C# type has. */
  arity?: number;
  typeParameters?: string[];
  enumerators?: Enumerator[];
  modifiers: string[];
  attributes?: Attribute[];
  /** A C# primary constructor. Its body is the call of `base`, if that has arguments. */
  primary?: { parameters: Parameter[]; body: Statement[] };
}

/** A `using` of any form, a `typedef` or a namespace alias. It applies to the code between `start` and `end`. */
export interface UsingFacts {
  /** `member` is C++'s `using Space::Name;`. */
  kind: "namespace" | "static" | "alias" | "member";
  /** The name that an `alias` or a `member` introduces; empty for the others. */
  name: string;
  target: string;
  scope: string[];
  qualifiers?: number;
  start: number;
  end: number;
  /** It applies in other files too: a `global using`, or in C++ one outside every function. */
  shared: boolean;
  /** Those of an alias template. */
  typeParameters?: string[];
  specialisation?: Specialisation;
}

/** Text that is written like a call, and that the parser did not read as one. */
export interface UnparsedCall {
  name: string;
  /** What is written before the name: `Space::Class::`, `object.member.`, or `).` after a longer expression. */
  prefix: string;
  /** It reads as the head of a function's declaration. */
  isDeclaration: boolean;
  start: number;
  line: number;
}

export interface Macro {
  name: string;
  /** Null for a macro without brackets. */
  parameters: string[] | null;
  body: string;
}

/** One arm of an `#if`. Arms with the same `group` exclude each other. */
export interface PreprocessorArm {
  /** Where the `#if` that opens the group starts. */
  group: number;
  /** The arm's own test, with `#ifdef X` as `defined(X)`; empty for `#else`. */
  condition: string;

  /** From the end of the directive that opens the arm to the start of the one that closes it. */
  start: number;
  end: number;
}

export interface FileFacts {
  language: Language;
  /** A function with an `#if` inside a statement is listed once for each arm, with the same span. */
  functions: FunctionFacts[];
  variables: VariableFacts[];
  classes: ClassFacts[];
  usings: UsingFacts[];
  /** Macros that are still defined at the end of the file. */
  macros: Macro[];
  includes: string[];
  arms: PreprocessorArm[];
  /** Comments that mention rpckit: ignore comments and stub markers. */
  markers: ({ text: string } & Span)[];
  unparsedCalls: UnparsedCall[];
  /** For C#: the nearest `.csproj`, which bounds a `global using`. The scan sets it. */
  project?: string | null;
  /** Set when the file was skipped whole: which limit it is past. */
  limit?: string;
}
