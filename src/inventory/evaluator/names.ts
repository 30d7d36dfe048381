// Evaluates names that are not local variables, and member access.
import { exclusiveGroupOf } from "../../analyzers/arm-condition.js";
import type { Expression } from "../../analyzers/facts.js";
import { isFunction, isVariable, type Member, ownerOf, type VariablePlace } from "../symbols/symbol-table.js";
import { absolute, isListType, isMapType, isUnresolved, lastPart, typeName, withArity } from "../symbols/type-names.js";
import type { UnresolvedSymbol } from "../types.js";
import { ALWAYS } from "../values/conditions.js";
import { LocalScope } from "../values/frames.js";
import {
  type Cell,
  cellOf,
  copyOf,
  derived,
  flag,
  literal,
  textOf,
  typeOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";
import { anyOf, overridesOf } from "./alternatives.js";
import { uninitialised } from "./construction.js";
import { convert, ownCopy } from "./conversion.js";
import { templateArgumentsOf, valueOfTemplateParameter } from "./dependent-names.js";
import { escapeValue } from "./escape.js";
import { evaluate } from "./expressions.js";
import { filledTable } from "./filled-tables.js";
import { narrow } from "./guarded-values.js";
import { countOf } from "./lists.js";
import type { Observer } from "./observer.js";
import { compare } from "./predicates.js";
import { frameFor, type Run } from "./run.js";
import { memberTypeIn, splitName } from "./templates.js";

const MAX_CONSTANT_DEPTH = 64;

/** The type of a variable or of a function's result, in a form that means the same in the running code. */
export function declaredType(member: Member, run: Run): string {
  return run.symbols.qualify(isFunction(member) ? member.facts.returnType : member.facts.type, member);
}

/** The classes whose definitions are needed to know all members of this one. */
export function unresolvedClasses(className: string | null, run: Run): UnresolvedSymbol[] {
  const missing = className ? run.symbols.missingClassesOf(className) : [];
  return missing.filter((name) => !run.models.isLibraryType(name)).map((name) => run.symbol("type", name));
}

export function ownClass({ symbols, frame }: Run): string | null {
  const owner = symbols.scopeOf(frame);
  return symbols.isClass(owner) ? owner : null;
}

export const isEnum = (className: string, run: Run): boolean =>
  run.symbols.partsOf(className)[0]?.facts.kind === "enum";

function valueOfSwitch(name: string, run: Run): Value {
  const family = exclusiveGroupOf(name);
  return family ? flag(compare("==", unknown("FString", family), literal(name), run)) : unknown("bool", name);
}

export function valueOfName(written: Expression & { kind: "name" }, run: Run): Value {
  const { symbols, frame } = run;
  const { typeArguments = [] } = written;
  // In C#, `Names<int>` is another class than `Names`.
  const qualified = symbols.language === "csharp" ? withArity(written.name, typeArguments.length) : written.name;
  if (qualified === "this") return frame.self;
  if (qualified === "base" && symbols.language === "csharp" && frame.self.kind === "unknown")
    return copyOf(frame.self, { type: absolute(symbols.typeNamed("Super", frame)) });
  const constant = run.models.constant(qualified, typeArguments, run);
  if (constant) return constant;
  if (qualified[0] === "#") return valueOfSwitch(qualified, run);
  const argument = valueOfTemplateParameter(qualified, run);
  if (argument) return argument;
  const { owner, name } = splitName(qualified, run);
  const templateArguments = templateArgumentsOf(written, run);
  const variable = symbols.findVariable(name, owner, templateArguments ? { ...frame, templateArguments } : frame);
  if (variable) return run.models.variable?.(variable, run) ?? valueOnThis(variable, qualified, run);
  if (symbols.language === "cpp" && symbols.functionsNamed(name).length > 0)
    return { kind: "function", name, owner, frame, templateArguments };
  const value = unknown(owner ? run.models.memberType(lastPart(owner), name) : null, qualified);
  value.symbol = Boolean(owner) || symbols.language === "csharp";
  if (!owner) return { ...value, unresolved: [...unresolvedClasses(ownClass(run), run), run.symbol("value", name)] };
  const isEnumerator = isEnum(owner, run) || /^E[A-Z]+[a-z]/.test(lastPart(owner));
  if (!isEnumerator && !run.models.isLibraryType(lastPart(owner)))
    value.unresolved = [...unresolvedClasses(owner, run), run.symbol("value", name, owner)];
  return value;
}

/** A virtual property of the running object has the value of any of its overrides. */
function valueOnThis(variable: VariablePlace, text: string, run: Run): Value {
  const overrides = overridesOf(variable, ownClass(run), run).filter(isVariable);
  if (overrides.length === 0) return valueOfVariable(variable, text, run, run.frame.self);
  const all = variable.facts.modifiers.includes("abstract") ? overrides : [variable, ...overrides];
  return anyOf(all, run, (each) => valueOfVariable(each, text, run));
}

function keepsInitialValue({ facts }: VariablePlace, run: Run): boolean {
  if (facts.modifiers.some((modifier) => /^(constexpr|computed)$/.test(modifier))) return true;
  if (facts.modifiers.includes("UPROPERTY")) return false;
  // A JSON object is filled through its methods, by any code.
  if (run.tracksEffects && facts.type.includes("Json") && !facts.modifiers.includes("const")) return false;
  // Any code may change a flag or a counter that is not constant, but names and tables are set once.
  const { leaf } = typeName(facts.type);
  const isConstant = facts.modifiers.includes("const") || facts.modifiers.includes("readonly");
  if (isConstant && leaf && (!facts.inClass || facts.modifiers.includes("static"))) return true;
  return (
    (isConstant || !leaf || (leaf === "string" && !run.tracksEffects)) && run.symbols.writersOf(facts.name).length === 0
  );
}

function valueOfVariable(variable: VariablePlace, text: string, run: Run, object?: Value): Value {
  const { facts } = variable;
  const table = run.seeksArguments && filledTable(variable, run);
  if (table) return table;
  const value = facts.value && keepsInitialValue(variable, run) ? evaluateInitialiser(variable, run) : null;
  const isEmpty = (value?.kind === "list" && value.items.length === 0) || (value?.kind === "literal" && !value.value);
  // A field that starts as null is set somewhere, possibly by reflection.
  const isFixed = value?.kind === "literal" && value.value === null ? /^const/ : /^(const|readonly)/;
  if (value && (!isEmpty || facts.modifiers.some((modifier) => isFixed.test(modifier)))) return value;
  const result = unknown(memberTypeIn(object, variable, run), text);
  if (run.tracksEffects)
    result.location = { variable, within: facts.inClass && object?.kind === "unknown" ? object : undefined };
  const isDefinedElsewhere =
    !facts.value && (facts.modifiers.includes("extern") || (facts.inClass && facts.modifiers.includes("static")));
  if (isDefinedElsewhere) result.unresolved = [run.symbol("value", facts.name, ownerOf(facts))];
  return result;
}

/** Evaluates a variable's initialiser where it is written. Null when it refers to itself. */
export function evaluateInitialiser({ file, facts }: VariablePlace, run: Run): Value | null {
  let value = run.constants.get(facts);
  if (value === undefined) {
    if (run.frame.stack.length > MAX_CONSTANT_DEPTH) return null;
    run.constants.set(facts, null);
    const { frame, scope, path, observer } = run;
    const inner = { ...frameFor(frame.function, frame, run.symbols), file, facts, depth: frame.depth };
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
  if (!cell && !run.models.isComputed?.(object, name, run)) {
    const owner = classOf(object, run);
    const variable = owner ? run.symbols.findVariable(name, owner, run.frame) : null;
    const type =
      (variable ? memberTypeIn(object, variable, run) : run.models.memberType(lastPart(owner ?? ""), name)) ?? "auto";
    let value: Value | null = null;
    if (type !== "auto" && object.kind === "unknown" && object.isUnmodified) {
      value = variable?.facts.value ? evaluateInitialiser(variable, run) : uninitialised(type, run);
    }
    cell = cellOf(value ?? unknownMember(object, name, run), type);
    object.fields.set(name, cell);
  }
  return cell;
}

/** A part of a tuple, a pair or a struct, by its position. */
export function partAt(object: Value, at: number, run: Run): Value | undefined {
  if (object.kind === "list") return object.items[at]?.value;
  if (object.kind === "literal") return undefined;
  const { name, args } = typeName(run.qualify(typeOf(object) ?? ""));
  const isTuple = /^(TPair|TTuple|pair|tuple)$/.test(name);
  if (isTuple && !("fields" in object && object.fields)) return derived([object], args[at] ?? null);
  const owner = classOf(object, run);
  const field =
    run.models.structMembers(name)?.[at]?.[0] ?? (owner && run.symbols.fieldsOf(owner, run.frame.file)[at]?.facts.name);
  const held = field && valueOfMember(object, field, run);
  if (held) return isTuple ? convert(held, args[at] ?? "auto", run) : held;
  escapeValue({ value: object }, null, run);
  const part = derived([object], null);
  return { ...part, unresolved: [...part.unresolved, ...unresolvedClasses(owner, run)] };
}

export function valueOfMember(object: Value, name: string, run: Run): Value | undefined {
  const cell = fieldCell(object, name, run);
  if (cell) return narrow(cell.value, run.path);
  const modelled = run.models.member(object, name, run);
  if (modelled) return modelled;
  if (object.kind === "literal" && object.value === null) return undefined;
  if (object.kind === "dictionary" && name === "Values" && run.symbols.language === "cpp") return object;
  if (object.kind === "list" && /^(Count|Length)$/.test(name)) return countOf(object, run);
  if (object.kind === "list" && /^(Key|first|Value|second)$/.test(name))
    return object.items[/^(Key|first)$/.test(name) ? 0 : 1]?.value;
  if (name === "Value" && typeOf(object)?.endsWith("?"))
    return convert(object, typeName(typeOf(object) ?? "").name, run);
  const owner = classOf(object, run);
  // As text, a C# enumerator is its name.
  if (owner && !typeOf(object) && isEnum(owner, run)) return literal(name, absolute(owner));
  const variable = owner && run.symbols.findVariable(name, owner, run.frame);
  if (!variable) return unknownMember(object, name, run);
  const text = `${textOf(object)}.${name}`.replace(/^this\./, "");
  return object === run.frame.self ? valueOnThis(variable, text, run) : valueOfVariable(variable, text, run, object);
}

/** The full name of the class whose members a value has. In C#, a bare name that is no variable is a class itself. */
export function classOf(value: Value, run: Run): string | null {
  const isClassName = run.symbols.language === "csharp" && value.kind === "unknown" && value.symbol;
  const type = typeOf(value) ?? (isClassName ? value.text : null);
  const name = type && run.symbols.typeNamed(type, run.frame);
  return name && !(isUnresolved(name) && typeOf(value) && typeName(type).vague) ? name : null;
}

function unknownMember(object: Value, name: string, run: Run): Unknown {
  const owner = classOf(object, run);
  const container = typeName(typeOf(object) ?? "");
  const pairType = /^T(Pair|Tuple)$|^KeyValuePair$/.test(container.name)
    ? container.args[name === "Key" ? 0 : 1]
    : null;
  const isCount =
    /^(Count|Length)$/.test(name) && (isListType(container) || isMapType(container) || container.leaf !== null);
  const variable = owner && run.symbols.findVariable(name, owner, run.frame);
  const declared = variable ? memberTypeIn(object, variable, run) : null;
  // A C# struct may have the name of an engine struct, with other member types.
  const ofLibrary =
    owner && (run.symbols.language === "cpp" || !typeOf(object)) ? run.models.memberType(lastPart(owner), name) : null;
  const type = declared ?? pairType ?? (isCount ? "int" : ofLibrary);
  const value = derived([object], type, `${textOf(object)}.${name}`.replace(/^this\./, ""));
  value.symbol = run.symbols.language === "csharp" && object.kind === "unknown" && object.symbol && !object.type;
  if (variable && run.tracksEffects) value.location = { variable };
  if (owner && !declared)
    value.unresolved = [
      ...unresolvedClasses(owner, run),
      ...(typeOf(object) ? value.unresolved : [run.symbol("value", name, owner), ...value.unresolved]),
    ];
  return value;
}
