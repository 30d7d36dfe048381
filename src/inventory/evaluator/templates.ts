// The type arguments of a template or a generic method: given, deduced from the arguments, or those of its class.
import type { Parameter } from "../../analyzers/facts.js";
import { uniqueBy } from "../../workspace/collections.js";
import { signatureOf } from "../symbols/overloads.js";
import { bindSpecialisation } from "../symbols/specialisations.js";
import type { VariablePlace, Viewpoint } from "../symbols/symbol-table.js";
import { lastPart, typeName } from "../symbols/type-names.js";
import type { FunctionPlace } from "../types.js";
import type { TypeArgument } from "../values/frames.js";
import { type SourceSite, typeOf, type Value } from "../values/values.js";
import { staticTypeOf } from "./dispatch.js";
import { type Call, type Run, substitute } from "./run.js";

type Bindings = Map<string, TypeArgument>;

/** Limits the search through the bases of a class. */
const MAX_BASE_DEPTH = 8;

/** Splits a qualified name whose qualifier may be a type parameter. */
export function splitName(qualified: string, run: Run): { owner: string | null; name: string } {
  return run.symbols.splitName(substitute(qualified, run.frame.typeArguments), run.frame);
}

export function typeArgumentsFor(
  definition: FunctionPlace,
  call: Call,
  classArguments: string[] | undefined,
  site: SourceSite | undefined,
  run: Run,
): ReadonlyMap<string, TypeArgument> {
  const { typeParameters = [], parameters } = definition.facts;
  const bindings = classBindings(definition, classArguments, site, run);
  const bind = (name: string, written: string): void => {
    const type = run.qualify(written);
    if (bindings.has(name) || typeName(type).vague || isUnbound(written, run)) return;
    bindings.set(name, typeArgument(type, site, run));
  };
  const deduce = (pattern: string, given: string): void => {
    const [wanted, found] = [typeName(pattern), typeName(given)];
    if (wanted.path.length === 1 && typeParameters.includes(wanted.name))
      bind(wanted.name, wanted.pointer ? withoutPointer(given) : given.replace(/^const (?!.*\*)|&+$/g, ""));
    else if (wanted.args.length > 0) {
      // The argument may only derive from the generic class that the parameter names.
      const bases =
        wanted.name === found.name ? [] : ancestorsOf(run.qualify(given), run).map((it) => typeName(it.type));
      const { args } = bases.find(({ name }) => name === wanted.name) ?? found;
      if (args.length === wanted.args.length)
        for (const [index, arg] of wanted.args.entries()) deduce(arg, args[index] as string);
    }
  };
  if (typeParameters.length === 0) return bindings;
  for (const [index, name] of typeParameters.entries()) bind(name, call.typeArguments[index] ?? "");
  for (const [index, { name, type, signature }] of parameters.entries()) {
    const argument = call.args.find(({ label }) => label === name) ?? call.args[index];
    if (!argument || type.startsWith("params ")) continue;
    const given = signature ? signatureOfValue(argument.value, run) : [staticTypeOf(argument, run)];
    for (const [at, pattern] of (signature ?? [type]).entries())
      deduce(typeName(pattern).args.length > 0 ? run.symbols.qualify(pattern, definition) : pattern, given[at] ?? "");
  }
  return bindings;
}

function withoutPointer(written: string): string {
  const { path, args } = typeName(written);
  const name = path[0] === "" ? `global::${path.slice(1).join(".")}` : path.join("::");
  return args.length > 0 ? `${name}<${args.join(", ")}>` : name;
}

/** The return type of a function or a lambda, then the types of its parameters. */
function signatureOfValue(value: Value, run: Run): string[] {
  const typesOf = (parameters: Parameter[]): string[] => parameters.map(({ type }) => type);
  if (value.kind === "closure") return ["", ...typesOf(value.lambda.parameters)];
  if (value.kind !== "function") return [];
  const [only, other] = run.symbols.findFunctions(value.name, value.owner, value.frame, null);
  if (!only || other) return [];
  const place = signatureOf(only);
  return [place.facts.returnType, ...typesOf(place.facts.parameters)].map((type) => run.symbols.qualify(type, place));
}

/** Where a call is looked up from, with what chooses a specialisation. */
export function viewpointOf({ receiver, templateArguments, typeArguments }: Call, run: Run): Viewpoint {
  const { frame, symbols } = run;
  if (symbols.language !== "cpp") return frame;
  if (!receiver) return templateArguments ? { ...frame, templateArguments } : frame;
  const [ofClass, ofFunction] = [typeName(typeOf(receiver.value) ?? "").args, typeArguments].map((types) =>
    types.length > 0 && !types.some((type) => typeName(type).vague) ? types : undefined,
  );
  return ofClass || ofFunction ? { ...frame, templateArguments: { class: ofClass, function: ofFunction } } : frame;
}

/** The arguments of the class that a method belongs to: from its object, its qualifier or the running code. */
export function classArgumentsOf(method: FunctionPlace, call: Call, run: Run): string[] | undefined {
  const { symbols, frame } = run;
  const { receiver, qualifier, templateArguments } = call;
  const owner = method.facts.scope.length > 0 ? symbols.scopeOf(method) : "";
  if (!owner || !(method.facts.specialisation || symbols.partsOf(owner)[0]?.facts.typeParameters)) return undefined;
  const given = templateArguments?.class;
  if (!receiver && (qualifier ? qualifier === lastPart(owner) : symbols.scopeOf(frame) === owner))
    return given ?? frame.classArguments;
  const named =
    !receiver && qualifier && qualifier !== "Super" ? qualifier + (given ? `<${given.join(", ")}>` : "") : null;
  const ancestors = ancestorsOf(named ?? typeOf(receiver?.value ?? frame.self) ?? "", run);
  const ancestor = ancestors.find(({ className }) => lastPart(className) === lastPart(owner));
  return ancestor && typeName(ancestor.type).args.map((arg) => symbols.qualify(arg, frame));
}

function classBindings(
  method: FunctionPlace,
  args: string[] | undefined,
  site: SourceSite | undefined,
  run: Run,
): Bindings {
  if (!args) return new Map();
  const { specialisation } = method.facts;
  const names = run.symbols.partsOf(run.symbols.scopeOf(method))[0]?.facts.typeParameters ?? [];
  const bound =
    specialisation?.of === "class"
      ? bindSpecialisation(specialisation, args)
      : args.map((arg, at) => [names[at] ?? "", arg] as const);
  return new Map([...(bound ?? [])].map(([name, type]) => [name, typeArgument(type, site, run)]));
}

/** The type of a field in one object, where its declaration names a parameter of its class. */
export function memberTypeIn(object: Value | undefined, field: VariablePlace, run: Run): string {
  const { symbols, frame } = run;
  const owner = field.facts.inClass ? symbols.scopeOf(field) : "";
  if (!object || !owner || !symbols.partsOf(owner)[0]?.facts.typeParameters)
    return symbols.qualify(field.facts.type, field);
  const ancestor = ancestorsOf(typeOf(object) ?? "", run).find(({ className }) => className === owner);
  const bindings = object === frame.self && !ancestor?.bindings.size ? frame.typeArguments : ancestor?.bindings;
  return symbols.qualify(substitute(field.facts.type, bindings ?? new Map()), field);
}

/** What a function returns for one call, where its declaration names a type parameter. */
export function returnTypeFor(callee: FunctionPlace, call: Call, run: Run): string {
  const bindings = typeArgumentsFor(callee, call, classArgumentsOf(callee, call, run), undefined, run);
  return run.symbols.qualify(substitute(callee.facts.returnType, bindings), callee);
}

/** A type that the running function was given itself is written where that function was called. */
function typeArgument(type: string, site: SourceSite | undefined, run: Run): TypeArgument {
  const passedOn = [...run.frame.typeArguments.values()].find((outer) => outer.type === type);
  const value = passedOn?.value ?? run.scope.find(type)?.value;
  return {
    type,
    value,
    site: passedOn?.site?.frame.active ? passedOn.site : site,
    frame: passedOn?.frame ?? run.frame,
  };
}

interface Ancestor {
  className: string;
  /** With its type arguments. */
  type: string;
  bindings: Bindings;
}

/** A type, then its bases, each with the type arguments that it is given. */
export function ancestorsOf(type: string, run: Run, depth = 0): Ancestor[] {
  const { symbols, frame } = run;
  const className = symbols.typeNamed(type, frame);
  const parts = symbols.partsOf(className);
  const given = typeName(type).args.map((arg) => ({ type: symbols.qualify(arg, frame) }));
  const bindings: Bindings = new Map(
    parts[0]?.facts.typeParameters?.flatMap((name, index) => (given[index] ? [[name, given[index]] as const] : [])),
  );
  const bases = parts.flatMap((part) =>
    part.facts.bases.map((base) => symbols.qualify(substitute(base, bindings), part)),
  );
  const above = depth < MAX_BASE_DEPTH ? bases.flatMap((base) => ancestorsOf(base, run, depth + 1)) : [];
  return uniqueBy([{ className, type, bindings }, ...above], (it) => it.className);
}

/** A parameter of the running template or of its class, whether or not its argument is known. */
export function isOwnTypeParameter(word: string, { frame, symbols }: Run): boolean {
  const { typeParameters, specialisation, scope } = frame.function.facts;
  const ofClass = scope.length > 0 ? symbols.partsOf(symbols.scopeOf(frame))[0]?.facts.typeParameters : [];
  return [typeParameters, specialisation?.parameters, ofClass].some((names) => names?.includes(word));
}

/** A type parameter of the running C# method or its class, whose argument only a caller knows. */
export function isUnbound(written: string, run: Run): boolean {
  if (run.symbols.language !== "csharp" || !/^T\w*$|^[A-Z]$/.test(written)) return false;
  return !run.frame.typeArguments.has(written) && isOwnTypeParameter(written, run);
}
