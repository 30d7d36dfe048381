// The environment of running code, which a closure captures.

import type { Span } from "../../analyzers/facts.js";
import type { Viewpoint } from "../symbols/symbol-table.js";
import type { FunctionPlace } from "../types.js";
import type { Condition } from "./conditions.js";
import type { Cell, GuardedValue, SourceSite, Value } from "./values.js";

/** Code that runs when a scope ends, on the paths that passed `statement`. */
interface CleanUp {
  when: Condition;
  statement: Span;
  action: () => void;
}

export class LocalScope {
  private cells: Map<string, Cell> | null = null;
  cleanUps: CleanUp[] | null = null;

  constructor(private readonly parent: LocalScope | null) {}

  declare(name: string, cell: Cell): void {
    this.cells ??= new Map();
    this.cells.set(name, cell);
    cell.isLocal = true;
  }

  addCleanUp(cleanUp: CleanUp): void {
    this.cleanUps ??= [];
    this.cleanUps.push(cleanUp);
  }

  findHere(name: string): Cell | undefined {
    return this.cells?.get(name);
  }

  find(name: string): Cell | undefined {
    let cell = this.cells?.get(name);
    for (let scope = this.parent; !cell && scope; scope = scope.parent) cell = scope.cells?.get(name);
    return cell;
  }
}

/** One running function or lambda. */
export interface Frame extends Viewpoint {
  /** The named function that the code is written in. */
  function: FunctionPlace;
  self: Value;
  /** The functions and lambdas that are running, outermost first. */
  stack: object[];
  /** How many of them are named functions. */
  depth: number;
  active: boolean;
  returns: GuardedValue[];
  /** Its result is the result of the whole evaluation. */
  isTailCall: boolean;
  /** It only passes function values on, and is not yet the function that does the work. */
  isBinding: boolean;
  /** The call that started it. */
  entry?: { caller: Frame; call: Span } | null;
  /** By the name of the type parameter, the function's and its class's. One that is not known is left out. */
  typeArguments: ReadonlyMap<string, TypeArgument>;
  /** Those of its class, in order. */
  classArguments?: string[] | undefined;
}

export interface TypeArgument {
  /** In a form that means the same everywhere. */
  type: string;
  /** The call that names it, which is where a name that is made from the type is written. */
  site?: SourceSite | undefined;
  /** Where it is written, for an argument that is a value. */
  frame?: Frame | undefined;
  /** That of a local constant. */
  value?: Value | undefined;
}
