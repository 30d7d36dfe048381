// What the evaluator is told about library code. It has no knowledge of its own about any library.
import type { Callee } from "../symbols/overloads.js";
import type { VariablePlace } from "../symbols/symbol-table.js";
import type { TypeName } from "../symbols/type-names.js";
import type { Condition } from "../values/conditions.js";
import type { Value } from "../values/values.js";
import type { ExternalCallee } from "./escape.js";
import type { Call, Run } from "./run.js";

/** The effect and result of a library function. Undefined when the call is to another function of that name. */
export type FunctionModel = (call: Call, run: Run) => Value | undefined;

/** Each key lists the names of a model's functions, separated by spaces. */
export type ModelTable = Record<string, FunctionModel>;

/** A method that returns undefined leaves the case to the evaluator's general rules. */
export interface Models {
  /** `declared` is the project's own function that the call resolves to. */
  call(call: Call, declared: Callee | null, run: Run): Value | undefined;
  method: FunctionModel;
  /** Wraps a call of the project's own function, which `follow` evaluates. */
  follow(call: Call, callee: Callee, follow: (call: Call) => Value, run: Run): Value;
  constant(qualified: string, typeArguments: string[], run: Run): Value | undefined;
  member(object: Value, name: string, run: Run): Value | undefined;
  index(object: Value, index: Value, run: Run): Value | undefined;
  operator(operator: string, left: Value, right: Value): Value | undefined;
  construct(type: TypeName, args: Value[]): Value | undefined;
  convert?(value: Value, type: string, run: Run): Value | undefined;
  /** Any one element of a collection whose items are not known. */
  element?(collection: Value, run: Run): Value | undefined;
  /** `object[index] = value`, where the object is no list or dictionary. */
  assignIndex?(object: Value, index: Value, value: Value, run: Run): Value | undefined;
  /** Whether `member` gives this member of an object with fields, so that no variable holds it. */
  isComputed?(object: Value, name: string, run: Run): boolean;
  /** A field or property that is named without an object. */
  variable?(variable: VariablePlace, run: Run): Value | undefined;
  /** The paths on which a text or a container can be empty at all. */
  whereMayBeEmpty(value: Value, run: Run): Condition;
  /** Updates a value that is passed to code that is not followed. True if nothing is left to do. */
  escape(value: Value, callee: ExternalCallee | null, run: Run): boolean;
  /** Whether a method that takes this value can be identified by its name alone. */
  isDistinctive(value: Value): boolean;
  isContainerMethod(name: string): boolean;
  /** Matches the parameter types that accept a value that has no written type. */
  parameterPattern(value: Value): RegExp | undefined;

  /** A library's type is never searched for in the project. */
  isLibraryType(name: string): boolean;
  /** Values of these types are followed into and out of the project's functions. */
  isTrackedType(written: string): boolean;
  /** A type that only holds the one value that it is made from. */
  isWrapperType(name: string): boolean;
  /** Judges by the name alone, so that the definition can be searched for. */
  isEnumType(written: string): boolean;
  /** A struct that callees are assumed not to change. */
  isReadOnlyType(name: string): boolean;
  /** In the order that the constructor takes them. */
  structMembers(name: string): [name: string, type: string][] | undefined;
  memberType(owner: string, name: string): string | null;
  returnType(call: Call): string | null;
  /** What the result of a function is at least. */
  minimumResult(name: string): number | undefined;
}
