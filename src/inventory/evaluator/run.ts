// The state of one evaluation. One state covers all paths, and `path` is the condition of the current ones.

import type { CallExpression, Expression, Span } from "../../analyzers/facts.js";
import { releaseBodies } from "../../analyzers/packed-facts.js";
import type { ExpressionTypes } from "../symbols/expression-types.js";
import type { Resolver } from "../symbols/resolver.js";
import type { TemplateArguments } from "../symbols/specialisations.js";
import { absolute, replaceWords } from "../symbols/type-names.js";
import type { FunctionPlace, LinkOptions, Place, UnresolvedSymbol } from "../types.js";
import { ALWAYS, type Condition, NEVER, renewBudget } from "../values/conditions.js";
import { type Frame, LocalScope } from "../values/frames.js";
import { type Cell, type GuardedValue, optionsOf, unknown, type Value } from "../values/values.js";
import type { Models } from "./models.js";
import type { Observer } from "./observer.js";
import { Storage } from "./storage.js";

export interface Argument {
  value: Value;
  /** The variable that it names, through which a callee can write. */
  cell?: Cell | undefined;
  label?: string | null | undefined;
  written?: Expression;
}

export interface Call {
  name: string;
  /** The class or namespace before the name. */
  qualifier: string | null;
  receiver: Argument | null;
  args: Argument[];
  typeArguments: string[];
  /** For C++: those that are known in full, with the class's. */
  templateArguments?: TemplateArguments | undefined;
  expression: CallExpression | null;
  /** It is made through a pointer or a delegate, not by name. */
  throughValue?: boolean;
  /** That pointer was created outside the running functions. */
  boundOutside?: boolean;
  /** How the caller uses the result: `kept` is a call statement, or the whole right side of an assignment. */
  use: "returned" | "kept" | "value";
}

/** A call that is not written in the source. */
export function implicitCall(name: string, args: Argument[], use: Call["use"]): Call {
  return { name, qualifier: null, receiver: null, args, typeArguments: [], expression: null, use };
}

export interface LinkEnvironment {
  symbols: Resolver;
  options: LinkOptions;
}

/** The values of `maxConditionSize` to try in turn, for as long as a run ends in `TooComplex`. */
export const CONDITION_SIZES = [Number.POSITIVE_INFINITY, 4, 0];

export class Run {
  readonly symbols: Resolver;
  readonly options: LinkOptions;
  readonly unresolved: UnresolvedSymbol[] = [];
  path: Condition = ALWAYS;
  /** The condition that new atoms are ranked beside. */
  beside: Condition = ALWAYS;
  /** Paths on which no fault is reported: those that match no case of an enum's `switch`, or did not parse. */
  uncertain: Condition = NEVER;
  /** Paths on which the whole evaluation has returned. */
  ended: Condition = NEVER;
  frame: Frame;
  scope = new LocalScope(null);
  statement: Span;
  /** Paths that left the innermost loop or `switch`. */
  exits: { broken: Condition; continued: Condition } = { broken: NEVER, continued: NEVER };
  /** How many loops of unknown length are running. */
  looping = 0;
  /** How many tasks are running. Code that is evaluated after a task may run before it. */
  deferring = 0;
  /** How many more calls may be inlined and iterations unrolled. After that, values are unknown. */
  fuel: number;
  /** A larger condition is replaced by a new atom, which loses precision but skips no code. */
  maxConditionSize = Number.POSITIVE_INFINITY;
  /** Whether long functions that take and give only plain values are skipped, to keep conditions small. */
  skipsGameLogic = false;
  hasMetGameLogic = false;
  /** Evaluated constants. Null marks one in progress, which ends a cycle. */
  readonly constants = new Map<object, Value | null>();
  readonly expressionTypes = new Map<object, ExpressionTypes>();
  readonly tables = new Map<object, Value>();
  /** Members and globals that were set to a constant, with the last assignment. Reads of them are not followed. */
  readonly assignedMembers = new Map<string, GuardedValue>();
  /** A function is being run on made-up arguments, to learn what it does. */
  isProbing = false;
  /** By conversion function: the texts of each enumerator, or null if they could not be found. */
  readonly spellings = new Map<object, Map<string, string[]> | null>();
  readonly storage = new Storage();
  /** Code to evaluate once the root has returned. */
  readonly postponed: { when: Condition; action: () => void }[] = [];

  constructor(
    environment: LinkEnvironment,
    readonly models: Models,
    public observer: Observer,
    root: FunctionPlace,
    fuel: number,
  ) {
    renewBudget();
    releaseBodies();
    this.symbols = environment.symbols;
    this.options = environment.options;
    this.fuel = fuel;
    this.statement = root.facts;
    this.frame = frameFor(root, null, this.symbols);
  }

  get seeksArguments(): boolean {
    return this.observer.goal === "arguments";
  }

  get tracksEffects(): boolean {
    return this.observer.goal === "effects";
  }

  get place(): Place {
    return { file: this.frame.file, line: this.statement.line };
  }

  symbol(kind: UnresolvedSymbol["kind"], name: string, owner: string | null = null): UnresolvedSymbol {
    return this.symbols.symbol(kind, name, this.frame.file, owner);
  }

  /** A type that is written in the running code, in a form that means the same elsewhere. */
  qualify(type: string): string {
    const { symbols, frame } = this;
    const written = substitute(type, frame.typeArguments);
    // A class template whose arguments are deduced is written like a type parameter.
    const isClass = /^T[A-Z][a-z]+$/.test(written) && symbols.isType(written, frame);
    return isClass ? absolute(symbols.typeNamed(written, frame)) : symbols.qualify(written, frame);
  }

  /** The result depends on this value, so the scan must search for its unresolved symbols. */
  demand(value: Value | undefined): void {
    for (const option of value ? optionsOf(value) : []) {
      if (option.value.kind === "unknown") this.unresolved.push(...option.value.unresolved);
    }
  }
}

const NO_TYPE_ARGUMENTS: Frame["typeArguments"] = new Map();

/** Replaces the type parameters in a type or a qualified name. */
export function substitute(written: string, typeArguments: Frame["typeArguments"]): string {
  if (typeArguments.size === 0) return written;
  return replaceWords(written, (word) => typeArguments.get(word)?.type);
}

export function frameFor(place: FunctionPlace, caller: Frame | null, symbols: Resolver, self?: Value): Frame {
  return {
    function: place,
    file: place.file,
    facts: place.facts,
    self: self ?? unknown(place.facts.scope.length > 0 ? absolute(symbols.scopeOf(place)) : null, "this"),
    stack: [...(caller?.stack ?? []), place.facts],
    depth: caller ? caller.depth + 1 : 0,
    active: true,
    returns: [],
    isTailCall: false,
    isBinding: false,
    typeArguments: NO_TYPE_ARGUMENTS,
  };
}
