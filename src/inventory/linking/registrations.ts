// What a call of a registration function, or of `BindRoute`, registers.
import { convert } from "../evaluator/conversion.js";
import { distribute, narrow } from "../evaluator/guarded-values.js";
import { valueOfMember } from "../evaluator/names.js";
import type { Call, Run } from "../evaluator/run.js";
import { BIND_ROUTE, REGISTER_FUNCTIONS } from "../models/rpc-functions.js";
import { typeName } from "../symbols/type-names.js";
import type { Descriptor, FunctionPlace, LinkOptions, RegisterRole, Verb } from "../types.js";
import { type Condition, overlap } from "../values/conditions.js";
import { literal, optionsOf, stringOf, typeOf, unknown, type Value } from "../values/values.js";
import { type FoundCall, locateCall, type SearchTarget } from "./call-search.js";

export interface Registration extends FoundCall {
  isRoute: boolean;
  via: string;
  path: string | null;
  verbs: Verb[] | null;
  handler: Value;
  category: string | null;
  descriptors: Descriptor[];
  descriptorsKnown: boolean;
  /** The paths through its function on which it is made. */
  when: Condition;
}

type Parts = Partial<Record<RegisterRole, Value>>;

const ROUTE_INFO = "FExternalRouteInfo";
const ROUTE_INFO_MEMBERS = {
  name: "RouteName",
  path: "RoutePath",
  verbs: "RequestVerbs",
  category: "RpcCategory",
  descriptors: "ExpectedArguments",
};

export function registrationTarget(options: LinkOptions): SearchTarget<Registration> {
  const names = new Set([
    ...REGISTER_FUNCTIONS.keys(),
    ...options.registerFunctions.keys(),
    ...(options.routes ? [BIND_ROUTE] : []),
  ]);
  // A project's own function may share an engine function's name; then it is a helper like any other.
  const isTarget = ({ facts }: FunctionPlace): boolean => {
    if (options.registerFunctions.has(facts.name)) return true;
    const types = facts.parameters.map(({ type }) => typeName(type).name);
    if (facts.name === BIND_ROUTE) return /Router$/.test(facts.scope.at(-1) ?? "") && types[0] === "FHttpPath";
    return (
      REGISTER_FUNCTIONS.has(facts.name) &&
      (types[0] === ROUTE_INFO ||
        (types[1] === "FHttpPath" && types.length >= 4 && /Handler|Function/.test(types[3] ?? "")))
    );
  };
  return {
    names,
    hints: ["FHttpRequestHandler"],
    gapKind: "hook-name",
    noun: "registration",
    isTarget,
    agreement(first, second) {
      const common = <T>(a: T, b: T): T | null => (JSON.stringify(a) === JSON.stringify(b) ? a : null);
      const descriptors = common(first.descriptors, second.descriptors);
      const known = {
        descriptors: descriptors ?? [],
        descriptorsKnown: descriptors !== null && first.descriptorsKnown && second.descriptorsKnown,
      };
      return {
        ...first,
        ...known,
        path: common(first.path, second.path),
        verbs: common(first.verbs, second.verbs),
        category: common(first.category, second.category),
      };
    },
    model(call, run, definition, found) {
      if ((!names.has(call.name) && call.name !== BIND_ROUTE) || (definition && !isTarget(definition)))
        return undefined;
      if (names.has(call.name)) register(call, run, found);
      return unknown();
    },
  };
}

function partsOf({ name, args }: Call, run: Run): Parts {
  const values = args.map((arg) => arg.value);
  const configured = run.options.registerFunctions.get(name);
  const roles = configured ?? REGISTER_FUNCTIONS.get(name) ?? ["path", "verbs", "handler"];
  if (!configured && name !== BIND_ROUTE && values.length < 4) {
    const info = convert(values[0] ?? unknown(), ROUTE_INFO, run);
    const member = (key: string): Value => distribute(info, run, (option) => valueOfMember(option, key, run));
    return {
      ...Object.fromEntries(Object.entries(ROUTE_INFO_MEMBERS).map(([role, key]) => [role, member(key)])),
      handler: values[1] ?? unknown(),
    };
  }
  const parts: Parts = Object.fromEntries(
    values.flatMap((value, index) => (roles[index] ? [[roles[index], value]] : [])),
  );
  // In 2019 the sixth argument was the content type, and there was no category.
  const isOldForm =
    !configured && name === "RegisterNewRoute" && values[5] && typeName(typeOf(values[5]) ?? "").leaf === "string";
  return isOldForm ? { ...parts, category: literal(null) } : parts;
}

function register(call: Call, run: Run, found: Registration[]): void {
  const isRoute = call.name === BIND_ROUTE;
  const parts = partsOf(call, run);
  const text = (value: Value | undefined): Value => convert(value ?? unknown(), "FString", run);
  for (const role of ["name", "path", "verbs", "category"] as const) run.demand(parts[role]);
  distribute(text(isRoute ? parts.path : parts.name), run, (written) => {
    const here = (value: Value | undefined): Value | undefined => value && narrow(value, run.path);
    const [path, verbs, handler] = [
      here(parts.path && text(parts.path)),
      here(parts.verbs),
      here(parts.handler) ?? unknown(),
    ];
    const needed = [path, verbs, targetOf(handler), parts.descriptors, parts.category];
    found.push({
      ...locateCall(written, needed, call, run),
      isRoute,
      via: call.name,
      name: isRoute ? null : stringOf(written) || null,
      path: stringOf(path),
      verbs: verbs?.kind === "verbs" ? verbs.verbs : null,
      handler,
      category: categoryOf(here(parts.category)),
      ...descriptorsOf(parts.descriptors, run),
      when: run.path,
    });
    return undefined;
  });
}

/** The function behind a binding, including one that its lambda captured to forward to. */
function targetOf(handler: Value): Value {
  if (handler.kind === "delegate") return targetOf(handler.target);
  if (handler.kind !== "closure") return handler;
  let target: Value = handler;
  for (const name of handler.frame.function.facts.parameters.map((parameter) => parameter.name)) {
    const cell = handler.scope.find(name);
    if (cell?.value.kind === "unknown" && /^auto$|Handler|Func|Fn|Callback/.test(cell.type)) target = cell.value;
  }
  return target;
}

function categoryOf(value: Value | undefined): string | null {
  if (value?.kind !== "unknown") return stringOf(value) || null;
  if (value.symbol && value.unresolved.length === 0) return value.text.replace(/^.*::/, "");
  // An enumerator that an external function converts to text.
  return /^[\w:]*(?:String|Name)\((?:\w+::)*E[A-Z]\w*::(\w+)\)$/.exec(value.text)?.[1] ?? null;
}

function descriptorsOf(given: Value | undefined, run: Run): Pick<Registration, "descriptors" | "descriptorsKnown"> {
  const result = { descriptors: [] as Descriptor[], descriptorsKnown: true };
  if (!given) return result;
  run.demand(given);
  for (const { when, value: list } of optionsOf(
    convert(narrow(given, run.path), "TArray<FExternalRpcArgumentDesc>", run),
  )) {
    result.descriptorsKnown &&= list.kind === "list" && !list.open;
    for (const item of list.kind === "list" && overlap(when, run.path) ? list.items : []) {
      if (!overlap(item.when, run.path)) continue;
      const descriptor = descriptorOf(narrow(item.value, run.path), run);
      if (!descriptor) result.descriptorsKnown = false;
      else if (!result.descriptors.some(({ name }) => name === descriptor.name)) result.descriptors.push(descriptor);
    }
  }
  return result;
}

function descriptorOf(value: Value, run: Run): Descriptor | null {
  run.demand(value);
  if (value.kind !== "unknown" || !value.fields) return null;
  const { fields } = value;
  const [name, type, description, optional] = ["Name", "Type", "Desc", "bIsOptional"].map((member) => {
    const field = fields.get(member)?.value;
    run.demand(field);
    return field && narrow(field, run.path);
  });
  const key = stringOf(name);
  // Without a description, the flag is the third argument. An unknown flag must not make it required.
  const flag =
    optional ?? (description?.kind === "literal" && typeof description.value === "boolean" ? description : undefined);
  const isOptional = flag !== undefined && (flag.kind !== "literal" || Boolean(flag.value));
  return key === null
    ? null
    : {
        name: key,
        type: stringOf(type) ?? "unknown",
        description: stringOf(description) || null,
        optional: isOptional,
      };
}
