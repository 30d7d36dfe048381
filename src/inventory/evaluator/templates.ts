// The type arguments of a template or a generic method: given, deduced from the arguments, or those of its class.
import type { Expression, Parameter } from "../../analyzers/facts.js";
import { uniqueBy } from "../../workspace/collections.js";
import { signatureOf } from "../symbols/overloads.js";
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
  site: SourceSite | undefined,
  run: Run,
): ReadonlyMap<string, TypeArgument> {
  const { typeParameters = [], parameters } = definition.facts;
  const bindings = classArguments(definition, call, site, run);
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
    for (const [at, pattern] of (signature ?? [type]).entries()) deduce(pattern, given[at] ?? "");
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

/** The arguments of the class template that a method belongs to, from the type of the object that it is called on. */
function classArguments(
  method: FunctionPlace,
  { receiver, expression }: Call,
  site: SourceSite | undefined,
  run: Run,
): Bindings {
  const { symbols, frame } = run;
  const owner = method.facts.scope.length > 0 ? symbols.scopeOf(method) : "";
  const names = owner ? symbols.partsOf(owner)[0]?.facts.typeParameters : undefined;
  if (!names) return new Map();
  const named = !receiver && expression?.callee.kind === "name" ? ownerType(expression.callee, run) : null;
  if (!receiver && symbols.scopeOf(frame) === owner && !named?.includes("<"))
    return new Map([...frame.typeArguments].filter(([name]) => names.includes(name)));
  const ancestors = ancestorsOf(named ?? typeOf(receiver?.value ?? frame.self) ?? "", run);
  const bindings = ancestors.find(({ className }) => lastPart(className) === lastPart(owner))?.bindings ?? [];
  return new Map([...bindings].map(([name, { type }]) => [name, typeArgument(type, site, run)]));
}

/** The class before the last `::` of a name, with its type arguments. */
function ownerType({ name, ownerArguments }: Expression & { kind: "name" }, run: Run): string | null {
  const owner = name.slice(0, Math.max(0, name.lastIndexOf("::")));
  return owner ? run.qualify(ownerArguments ? `${owner}<${ownerArguments.join(", ")}>` : owner) : null;
}

/** What a function returns for one call, where its declaration names a type parameter. */
export function returnTypeFor(callee: FunctionPlace, call: Call, run: Run): string {
  const bindings = typeArgumentsFor(callee, call, undefined, run);
  return run.symbols.qualify(substitute(callee.facts.returnType, bindings), callee);
}

/** A type that the running function was given itself is written where that function was called. */
function typeArgument(type: string, site: SourceSite | undefined, run: Run): TypeArgument {
  const passedOn = [...run.frame.typeArguments.values()].find((outer) => outer.type === type);
  return { type, site: passedOn?.site?.frame.active ? passedOn.site : site };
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

/** A type parameter of the running C# method or its class, whose argument only a caller knows. */
export function isUnbound(written: string, { frame, symbols }: Run): boolean {
  if (symbols.language !== "csharp" || !/^T\w*$|^[A-Z]$/.test(written) || frame.typeArguments.has(written))
    return false;
  const ofClass = symbols.partsOf(symbols.scopeOf(frame))[0]?.facts.typeParameters;
  return [frame.function.facts.typeParameters, ofClass].some((names) => names?.includes(written));
}
