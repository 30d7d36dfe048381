// What a C# call sends: the name, the arguments, and the class that the reply is read into.
import { addTo, getOrCompute } from "../../workspace/collections.js";
import { distribute } from "../evaluator/guarded-values.js";
import { classOf } from "../evaluator/names.js";
import { leafOf } from "../evaluator/operators.js";
import type { Call, Run } from "../evaluator/run.js";
import { SEND_FUNCTIONS } from "../models/rpc-functions.js";
import { keywordOf } from "../symbols/overloads.js";
import { displayType, isMapType, lastPart, typeName } from "../symbols/type-names.js";
import type { FunctionPlace, LinkOptions, SentArgument, Wrapper } from "../types.js";
import { and, implies, NEVER, or } from "../values/conditions.js";
import {
  type Entry,
  optionsOf,
  type ResponseType,
  stringOf,
  textOf,
  typeOf,
  unknown,
  type Value,
} from "../values/values.js";
import { type FoundCall, locateCall, type SearchTarget } from "./call-search.js";

export interface Send extends FoundCall, Pick<Wrapper, "via" | "transport" | "args" | "argsKnown"> {
  responseTypes: Map<string, ResponseType>;
}

const READS_JSON = /^(DeserializeObject|Deserialize|ReadFromJsonAsync|ReadAsAsync|ToObject)$/;
const PARSED = /^J(?:Object|Array|Token)\.Parse\((.*)\)$/;
/** The whole text of the reply, and not a part of it. */
const WHOLE_REPLY = /^reply(\.(Content|Result|(ReadAsString(Async)?|GetAwaiter|GetResult|ConfigureAwait)\([^()]*\)))*$/;

export function sendTarget(options: LinkOptions): SearchTarget<Send> {
  const names = new Set([...SEND_FUNCTIONS.keys(), ...options.callFunctions.keys()]);
  // A studio's function of the same name that calls Gauntlet's is a forwarder, and determines the transport.
  const isTarget = ({ facts }: FunctionPlace): boolean => {
    if (options.callFunctions.has(facts.name) || facts.scope.at(-1) === "RpcExecutor") return true;
    return SEND_FUNCTIONS.has(facts.name) && !facts.mentions.includes("RpcExecutor");
  };
  return {
    names,
    hints: [],
    gapKind: "sent-name",
    noun: "call",
    isTarget,
    agreement(first, second) {
      const args = first.args.filter((arg) =>
        second.args.some((other) => JSON.stringify(other) === JSON.stringify(arg)),
      );
      const argsKnown = [first, second].every((each) => each.argsKnown && each.args.length === args.length);
      return { ...first, args, argsKnown, transport: first.transport === second.transport ? first.transport : null };
    },
    model(call, run, definition, found) {
      if (READS_JSON.test(call.name)) return readReply(call, run);
      return names.has(call.name) && (!definition || isTarget(definition)) ? send(call, run, found) : undefined;
    },
  };
}

function concreteType(written: string | undefined, run: Run): { written: string; qualified: string } | null {
  const qualified = run.qualify(written ?? "");
  return written && !typeName(qualified).vague ? { written: displayType(written), qualified } : null;
}

function readReply({ receiver, args, typeArguments }: Call, run: Run): Value | undefined {
  const texts = [receiver, args[0]].flatMap((arg) => (arg ? optionsOf(arg.value) : []));
  const type = concreteType(typeArguments[0], run);
  for (const { value } of texts) {
    if (!type || value.kind !== "unknown" || !value.replyOf || !WHOLE_REPLY.test(value.text.replace(PARSED, "$1")))
      continue;
    const read = getOrCompute(
      value.replyOf.responseTypes,
      type.qualified,
      (): ResponseType => ({ written: type.written, hasSettings: false }),
    );
    read.hasSettings ||= args.length > (value === receiver?.value ? 0 : 1);
  }
  return typeArguments[0] ? unknown(type?.qualified) : undefined;
}

interface Form {
  name: Value | undefined;
  args: Value | undefined;
  transport: Wrapper["transport"];
}

function formOf(call: Call, run: Run): Form {
  const { args, receiver } = call;
  const at = (index: number, label: RegExp): Value | undefined =>
    (args.find((arg) => label.test(arg.label ?? "")) ?? (args[index]?.label ? undefined : args[index]))?.value;
  const [nameLabel, argsLabel] = [/name$/i, /(args|arguments|param(eter)?s)$/i];
  const roles = run.options.callFunctions.get(call.name);
  if (roles)
    return { name: at(roles.indexOf("name"), nameLabel), args: at(roles.indexOf("args"), argsLabel), transport: null };
  const known = SEND_FUNCTIONS.get(call.name);
  const owners = receiver
    ? [classOf(receiver.value, run) ?? ""]
    : [...run.symbols.scopesAround(call.name, run.frame)].flat();
  const isExecutor = owners.some((owner) => lastPart(owner) === "RpcExecutor");
  const startsWithName =
    args[0] !== undefined && leafOf(args[0].value) === "string" && !(args[1] && leafOf(args[1].value) === "string");
  if (known && (isExecutor || (!known.executor && !startsWithName))) {
    return { name: at(1, nameLabel), args: at(known.argsAt, argsLabel), transport: known.transport };
  }
  // A studio's client takes a target first, or is the target itself.
  const second = args[1]?.value;
  const isArguments =
    !second ||
    second.kind === "dictionary" ||
    (second.kind === "literal" && second.value === null) ||
    isMapType(typeName(typeOf(second) ?? ""));
  const nameAt = startsWithName || isArguments ? 0 : 1;
  const argsAt = args.findIndex(
    ({ value }, index) => index > nameAt && !leafOf(value) && !/Token|TimeSpan/.test(typeOf(value) ?? ""),
  );
  return {
    name: at(nameAt, nameLabel),
    args: at(argsAt, argsLabel),
    transport: known?.executor ? null : (known?.transport ?? null),
  };
}

function send(call: Call, run: Run, found: Send[]): Value {
  const form = formOf(call, run);
  const type = concreteType(call.typeArguments[0], run);
  const replyOf = {
    responseTypes: new Map(type ? [[type.qualified, { written: type.written, hasSettings: false }]] : []),
  };
  run.demand(form.name);
  distribute(form.name ?? unknown(), run, (name) => {
    const located = locateCall(name, [], call, run);
    found.push({
      ...located,
      ...argumentsOf(form.args, run),
      ...replyOf,
      name: stringOf(name) || null,
      via: call.name,
      transport: form.transport,
    });
    return undefined;
  });
  return type ? unknown(type.qualified) : Object.assign(unknown("HttpResponseMessage", "reply"), { replyOf });
}

function argumentsOf(given: Value | undefined, run: Run): Pick<Wrapper, "args" | "argsKnown"> {
  const byKey = new Map<string, Entry[]>();
  let argsKnown = true;
  for (const { when, value } of given ? optionsOf(given) : []) {
    const here = and(run.path, when);
    if (here === NEVER || (value.kind === "literal" && value.value === null) || textOf(value) === "default") continue;
    run.demand(value);
    argsKnown &&= value.kind === "dictionary" && !value.open;
    for (const entry of value.kind === "dictionary" ? value.entries : []) {
      const sent = and(here, entry.when);
      if (sent !== NEVER && entry.key === null) argsKnown = false;
      else if (sent !== NEVER) addTo(byKey, entry.key as string, { ...entry, when: sent });
    }
  }
  const args = [...byKey].map(([name, entries]): SentArgument => {
    const values = entries.flatMap((entry) => optionsOf(entry.value).map((option) => option.value));
    const [type = null, ...others] = new Set(
      values.filter((value) => value.kind !== "literal" || value.value !== null).map((value) => sentType(value, run)),
    );
    return {
      name,
      type: others.length === 0 ? type : null,
      always: implies(
        run.path,
        entries.reduce((sum, entry) => or(sum, entry.when), NEVER),
      ),
    };
  });
  return { args, argsKnown };
}

function sentType(value: Value, run: Run): string | null {
  if (value.kind === "unknown" && value.isTypeAssumed) return null;
  const type = displayType(run.qualify(typeOf(value) ?? ""))
    .replace(/^(?:System\.)?Nullable<(.*)>$|\?$/, "$1")
    .replace(/^System\./, "");
  return typeName(type).vague ? null : keywordOf(type);
}
