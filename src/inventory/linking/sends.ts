// Recognises the C# calls that send an RPC, and which of their arguments is which.
import { isNever } from "../evaluator/csharp-conversion.js";
import { distribute } from "../evaluator/guarded-values.js";
import { classOf } from "../evaluator/names.js";
import { leafOf } from "../evaluator/operators.js";
import type { Call, Run } from "../evaluator/run.js";
import { DOTNET_MODELS } from "../models/dotnet/dotnet-models.js";
import { escapeResult } from "../models/dotnet/escape.js";
import { shapeOfReadType } from "../models/dotnet/read-shapes.js";
import { readInto, replyMessage } from "../models/dotnet/reply.js";
import { NEWTONSOFT } from "../models/dotnet/settings.js";
import { SEND_FUNCTIONS } from "../models/rpc-functions.js";
import { isMapType, lastPart, typeName } from "../symbols/type-names.js";
import type { FunctionPlace, LinkOptions, Wrapper } from "../types.js";
import { ReadNode } from "../values/reply-part.js";
import { stringOf, typeOf, unknown, type Value } from "../values/values.js";
import { type FoundCall, locateCall, type SearchTarget } from "./call-search.js";
import { agreedArguments, type Sent, sentBy } from "./sent-arguments.js";

export interface Send extends FoundCall, Sent, Pick<Wrapper, "via" | "transport"> {
  /** It grows as the code after the call is evaluated. */
  reply: ReadNode;
}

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
    models: DOTNET_MODELS,
    agreement(first, second) {
      const transport = first.transport === second.transport ? first.transport : null;
      // Only one of the two replies is kept, and the other may be read differently.
      first.reply.open = true;
      return { ...first, ...agreedArguments(first, second), transport };
    },
    model: (call, run, definition, found) =>
      names.has(call.name) && (!definition || isTarget(definition)) ? send(call, run, found) : undefined,
    onResult: escapeResult,
  };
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
  const {
    name: via,
    typeArguments: [type],
  } = call;
  const form = formOf(call, run);
  const { transport } = form;
  const reply = new ReadNode();
  run.demand(form.name);
  distribute(form.name ?? unknown(), run, (name) => {
    if (isNever(name)) return undefined;
    const located = locateCall(name, [], call, run);
    found.push({
      ...located,
      ...sentBy(form.args, transport, run),
      name: stringOf(name) || null,
      via,
      transport,
      reply,
    });
    return undefined;
  });
  if (via === "ExecuteRpcCheckSuccess") {
    reply.needsWasSuccessful = true;
    reply.shapes.push(shapeOfReadType("FortBaseRpcHttpResponse", NEWTONSOFT, run));
    return unknown("bool");
  }
  // A studio's client is taken to heed the attributes of either library.
  return type ? readInto(reply, type, { ...NEWTONSOFT, library: null }, run) : replyMessage(reply);
}
