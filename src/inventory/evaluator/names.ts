// What a name or a member is worth when it is no local variable.
import { exclusiveGroupOf } from "../../analyzers/arm-condition.js";
import type { Expression } from "../../analyzers/facts.js";
import { findVariable, isClass } from "../symbols/lookup.js";
import { ownerOf, type VariablePlace } from "../symbols/program.js";
import { isListType, isMapType, typeName } from "../symbols/type-names.js";
import type { UnresolvedSymbol } from "../types.js";
import { ALWAYS } from "../values/conditions.js";
import {
  type Cell,
  cellOf,
  derived,
  flag,
  literal,
  textOf,
  typeOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";
import { convert, ownCopy, uninitialised } from "./conversion.js";
import { evaluate } from "./expressions.js";
import { filledTable } from "./filled-tables.js";
import { narrow } from "./guarded-values.js";
import { countOf } from "./lists.js";
import type { Observer } from "./observer.js";
import { anyOf, overridesOf } from "./overrides.js";
import { compare } from "./predicates.js";
import { frameFor, LocalScope, type Run } from "./run.js";

const DEEPEST_CONSTANT = 64;

/** Splits `A::B::Name` into `B` and `Name`, with `ThisClass` and `Super` spelt out. */
export function splitName(qualified: string, run: Run): { owner: string | null; name: string; qualifiers?: string[] } {
  const cut = qualified.lastIndexOf("::");
  if (cut < 0) return { owner: null, name: qualified };
  let owner: string | null = typeName(run.program.withoutAlias(qualified.slice(0, cut))).name;
  const own = run.frame.scope.at(-1) ?? null;
  if (owner === "ThisClass") owner = own;
  else if (owner === "Super") owner = (own && run.program.lineageOf(own).names[1]) || owner;
  return { owner, name: qualified.slice(cut + 2), qualifiers: qualified.split("::") };
}

/** The classes that would have to be in hand to know all members of this one. */
export function unresolvedClasses(className: string | null, run: Run): UnresolvedSymbol[] {
  const unseen = className ? run.program.lineageOf(className).unseen : [];
  return unseen.filter((name) => !run.models.isLibraryType(name)).map((name) => run.symbol("type", name));
}

export function ownClass(run: Run): string | null {
  const owner = run.frame.scope.at(-1) ?? null;
  return run.program.language === "csharp" || isClass(run.program, owner) ? owner : null;
}

function valueOfSwitch(name: string, run: Run): Value {
  const family = exclusiveGroupOf(name);
  return family ? flag(compare("==", unknown("FString", family), literal(name), run)) : unknown("bool", name);
}

export function valueOfName(qualified: string, run: Run): Value {
  if (qualified === "this") return run.frame.self;
  const constant = run.models.constant(qualified);
  if (constant) return constant;
  if (qualified[0] === "#") return valueOfSwitch(qualified, run);
  const { owner, name, qualifiers } = splitName(qualified, run);
  const variable = findVariable(run.program, name, owner, run.frame, qualifiers);
  if (variable) {
    const namesakes = run.program.variablesNamed(name);
    const overrides = overridesOf(variable, variable.facts.type, ownClass(run), namesakes, run);
    if (overrides.length === 0) return valueOfVariable(variable, qualified, run);
    const all = variable.facts.modifiers.includes("abstract") ? overrides : [variable, ...overrides];
    return anyOf(all, run, (each) => valueOfVariable(each, qualified, run));
  }
  if (run.program.language === "cpp" && run.program.functionsNamed(name).length > 0)
    return { kind: "function", name, owner, qualifiers, frame: run.frame };
  const value = unknown(owner ? run.models.memberType(owner, name) : null, qualified);
  value.symbol = owner !== null;
  const isEnumerator =
    owner !== null && (run.program.classesNamed(owner)[0]?.facts.kind === "enum" || /^E[A-Z]+[a-z]/.test(owner));
  if (!isEnumerator && !(owner && run.models.isLibraryType(owner)))
    value.unresolved = [...unresolvedClasses(owner ?? ownClass(run), run), run.symbol("value", name, owner)];
  return value;
}

function isSettled({ facts }: VariablePlace, run: Run): boolean {
  if (facts.modifiers.some((modifier) => /^(constexpr|computed)$/.test(modifier))) return true;
  if (facts.modifiers.includes("UPROPERTY")) return false;
  // Anything may flip a flag or bump a counter that is not constant; names and tables are set once.
  const { leaf } = typeName(facts.type);
  const isConstant = facts.modifiers.includes("const") || facts.modifiers.includes("readonly");
  if (isConstant && leaf && (!facts.inClass || facts.modifiers.includes("static"))) return true;
  return (
    (isConstant || !leaf || (leaf === "string" && !run.tracksEffects)) &&
    run.program.changersOf(facts.name).length === 0
  );
}

function valueOfVariable(variable: VariablePlace, text: string, run: Run): Value {
  const { facts } = variable;
  const table = run.seeksArguments && filledTable(variable, run);
  if (table) return table;
  const value = facts.value && isSettled(variable, run) ? firstValue(variable, run) : null;
  const isEmpty = (value?.kind === "list" && value.items.length === 0) || (value?.kind === "literal" && !value.value);
  // A field that starts as null is set from somewhere, though it be by reflection.
  const isFixed = value?.kind === "literal" && value.value === null ? /^const/ : /^(const|readonly)/;
  if (value && (!isEmpty || facts.modifiers.some((modifier) => isFixed.test(modifier)))) return value;
  const result = unknown(run.program.withoutAlias(facts.type), text);
  const isDefinedElsewhere =
    !facts.value && (facts.modifiers.includes("extern") || (facts.inClass && facts.modifiers.includes("static")));
  if (isDefinedElsewhere) result.unresolved = [run.symbol("value", facts.name, ownerOf(facts))];
  return result;
}

/** Evaluates a variable's initialiser where it is written. Null when it refers to itself. */
export function firstValue({ file, facts }: VariablePlace, run: Run): Value | null {
  let value = run.constants.get(facts);
  if (value === undefined) {
    if (run.frame.stack.length > DEEPEST_CONSTANT) return null;
    run.constants.set(facts, null);
    const { frame, scope, path, observer } = run;
    const inner = { ...frameFor(frame.function, frame), file, scope: facts.scope, depth: frame.depth };
    // Calls in an initialiser are found when that is evaluated as a root, so they must not be reported here too.
    const silent: Observer = run.seeksArguments ? { goal: "value", needsContents: true } : observer;
    Object.assign(run, { frame: inner, scope: new LocalScope(null), path: ALWAYS, observer: silent });
    value = convert(evaluate(facts.value as Expression, run, facts.type), facts.type, run);
    inner.active = false;
    Object.assign(run, { frame, scope, path, observer });
    run.constants.set(facts, value);
  }
  if (value?.kind === "dictionary") return { ...value, entries: [...value.entries] };
  return value && ownCopy(value, "auto", run);
}

/** The variable for a member of a struct that the evaluated code built. */
export function fieldCell(object: Value, name: string, run: Run): Cell | undefined {
  if (!("fields" in object) || !object.fields) return undefined;
  let cell = object.fields.get(name);
  if (!cell) {
    const variable =
      object.kind === "unknown" ? findVariable(run.program, name, typeName(object.type ?? "").name, run.frame) : null;
    const type = variable?.facts.type ?? run.models.memberType(typeName(typeOf(object) ?? "").name, name) ?? "auto";
    let value: Value | null = null;
    if (type !== "auto" && object.kind === "unknown" && object.pristine) {
      value = variable?.facts.value ? firstValue(variable, run) : uninitialised(type, run);
    }
    cell = cellOf(value ?? unknownMember(object, name, run), type);
    object.fields.set(name, cell);
  }
  return cell;
}

export function valueOfMember(object: Value, name: string, run: Run): Value | undefined {
  const cell = fieldCell(object, name, run);
  if (cell) return narrow(cell.value, run.path);
  const modelled = run.models.member(object, name, run);
  if (modelled) return modelled;
  if (object.kind === "literal" && object.value === null) return undefined;
  if (object.kind === "dictionary" && name === "Values" && run.program.language === "cpp") return object;
  if (object.kind === "list" && /^(Count|Length)$/.test(name)) return countOf(object, run);
  if (object.kind === "list" && /^(Key|first|Value|second)$/.test(name))
    return object.items[/^(Key|first)$/.test(name) ? 0 : 1]?.value;
  if (name === "Value" && typeOf(object)?.endsWith("?"))
    return convert(object, typeName(typeOf(object) ?? "").name, run);
  const owner = classOf(object, run);
  // As text, a C# enumerator is its name.
  if (owner && !typeOf(object) && run.program.classesNamed(owner)[0]?.facts.kind === "enum")
    return literal(name, owner);
  const variable =
    owner &&
    findVariable(
      run.program,
      name,
      owner,
      run.frame,
      run.program.language === "csharp" ? textOf(object).split(".") : undefined,
    );
  return variable
    ? valueOfVariable(variable, `${textOf(object)}.${name}`.replace(/^this\./, ""), run)
    : unknownMember(object, name, run);
}

/** The class whose members a value has. In C#, a bare name that is no variable is a class itself. */
export function classOf(value: Value, run: Run): string | null {
  const type = typeOf(value);
  if (type && typeName(type).name === "ThisClass") return run.frame.scope.at(-1) ?? null;
  if (type) return typeName(type).vague ? null : typeName(type).name;
  const isStatic = run.program.language === "csharp" && value.kind === "unknown" && /^[\w.]+$/.test(value.text);
  return isStatic ? typeName(run.program.withoutAlias(value.text)).name : null;
}

function unknownMember(object: Value, name: string, run: Run): Unknown {
  const owner = classOf(object, run);
  const container = typeName(typeOf(object) ?? "");
  const pairType = /^T(Pair|Tuple)$|^KeyValuePair$/.test(container.name)
    ? container.args[name === "Key" ? 0 : 1]
    : null;
  const isCount =
    /^(Count|Length)$/.test(name) && (isListType(container) || isMapType(container) || container.leaf !== null);
  const declared = owner ? findVariable(run.program, name, owner, run.frame)?.facts.type : null;
  // A C# struct may borrow the name of one of the engine's, and need not have its types.
  const ofLibrary = owner && run.program.language === "cpp" ? run.models.memberType(owner, name) : null;
  const type = declared ?? pairType ?? (isCount ? "int" : ofLibrary);
  const value = derived([object], type, `${textOf(object)}.${name}`.replace(/^this\./, ""));
  if (owner && !declared)
    value.unresolved = [
      ...unresolvedClasses(owner, run),
      ...(typeOf(object) ? value.unresolved : [run.symbol("value", name, owner), ...value.unresolved]),
    ];
  return value;
}
