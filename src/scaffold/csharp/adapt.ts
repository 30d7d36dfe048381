// Converts the template of one kind of wrapper into another, for a project that has no example of that kind.
import { isMapType, typeName } from "../../inventory/symbols/type-names.js";
import { readsResponseMember } from "../conventions/wrapper-form.js";
import type { WrapperKind } from "../conventions/wrapper-kind.js";
import { Code, type Range } from "../text/code.js";
import { indented } from "../text/template.js";
import type { LibraryStyle } from "./library-style.js";
import { isInLambda, type SendCall, sendCallIn, statementStart, waitAfter } from "./send-call.js";

const HEAD = /^((?:(?:public|internal|private|protected|static|virtual|override|async|new) )*)(.+?) (?=\{method\})/;

export function withBlockBody(form: string, { block }: LibraryStyle): string {
  const code = new Code(form, "csharp");
  const list = code.bracketFrom(form.indexOf("{method}"), "(");
  const arrow = list && /^\s*=>\s*/.exec(form.slice(list.end))?.[0];
  if (!list || !arrow)
    return form.includes("\n")
      ? form
      : form.replace(/^(.*?\)) \{ (.*) \}$/, (_, head, body) => block(head, ...body.split(/(?<=;(?:\{end\})?) /)));
  const isVoid = /^(void|(?<=async )Task)$/.test(HEAD.exec(form)?.[2] ?? "") || /async Task \{/.test(form);
  const expression = form.slice(list.end + arrow.length).replaceAll(arrow.includes("\n") ? "\n\t" : "\n", "\n");
  return block(form.slice(0, list.end), `${isVoid ? "" : "return "}${expression}`);
}

export function withStatementsBeforeCall(form: string, lines: string[]): string {
  const send = sendCallIn(form);
  const at = send ? statementStart(send) : 0;
  return `${form.slice(0, at)}${indented(lines.join("\n")).trimStart()}\n\t${form.slice(at)}`;
}

const isGauntletCall = (callee: string): boolean => /^RpcExecutor\.Call/.test(callee);

/** The local that holds the arguments. */
export const dictionaryIn = (form: string): string | undefined =>
  /(\w+) = new(?: [\w.]*Dictionary<|\(\))/.exec(form)?.[1];

function argumentsOf({ code, args }: SendCall): Range | undefined {
  const local = dictionaryIn(code.text);
  const isDictionary = (arg: Range): boolean =>
    /Dictionary<|\{each\}|(^|: )(null|new\(\))$/.test(code.at(arg)) || code.wordsIn(arg).has(local ?? "");
  return args.slice(1).find(isDictionary);
}

function withArguments(example: string, style: LibraryStyle): string | null {
  const form = withBlockBody(example, style);
  const send = sendCallIn(form);
  if (!send) return null;
  const { code, callee, args } = send;
  const present = argumentsOf(send);
  const held = dictionaryIn(form);
  const local = held ?? style.local("Args");
  const fill = `{each}${local}.Add("{key}", {value});{end}`;
  if (held) return withStatementsBeforeCall(form, [fill]);
  if (present && /^(\w+: )?new /.test(code.at(present))) {
    const creation = code.at(present).replace(/\s*((?<!new)\(\))?\s*(\{\s*\})?$/, "");
    const text = style.block(creation, '{each}{ "{key}", {value} }{end}');
    return code.edited([{ ...present, text: text.replaceAll("\n", `\n${code.indentAt(present.start)}`) }]);
  }
  const overloads = style.overloadsOf(callee);
  const [dictionary] = overloads.flatMap(({ facts }) =>
    facts.parameters
      .filter(({ receiver }) => !receiver)
      .flatMap(({ name, type }, position) => (isMapType(typeName(type)) ? [{ name, position }] : [])),
  );
  if (!present && overloads.length > 0 && !dictionary) return null;
  const { name: parameter, position = args.length } =
    (callee === "RpcExecutor.CallRpc" ? { name: "InArgs", position: -1 } : dictionary) ?? {};
  const isLabelled = args.some((arg) => /^\w+: /.test(code.at(arg)));
  const label = position !== args.length || isLabelled ? parameter : undefined;
  const end = args.at(-1)?.end ?? 0;
  const edit = present
    ? { ...present, text: code.at(present).replace(/null$/, local) }
    : { start: end, end, text: `, ${label ? `${label}: ` : ""}${local}` };
  const declaration = `Dictionary<string, object> ${local} = new Dictionary<string, object>();`;
  return withStatementsBeforeCall(code.edited([edit]), [declaration, fill]);
}

/** An empty dictionary is still sent as a body, which a GET must not have. */
function withoutArguments(form: string): string {
  const send = sendCallIn(form);
  const present = send?.callee === "RpcExecutor.CallRpc" ? argumentsOf(send) : undefined;
  if (!send || !present) return form;
  const before = send.args[send.args.indexOf(present) - 1]?.end ?? present.start;
  const local = dictionaryIn(form);
  const text = send.code.edited([{ start: before, end: present.end, text: "" }]);
  if (!local) return text;
  const declaration = new RegExp(`[^\\n]*\\b${local} = new[^;]*;\\n+`);
  return text.replace(declaration, "").replace(/\t*\{each\}[^\n]*;\{end\}\n+/, "");
}

/** Gauntlet's two blocking calls take the same arguments in different orders. */
const GAUNTLET_ORDER = new Map([
  ["RpcExecutor.CallRpc", ["InTarget", "RpcName", "Timeout", "InArgs"]],
  ["RpcExecutor.CallRPCWithUrlParams", ["InTarget", "RpcName", "InArgs", "Timeout"]],
]);

function withTransport(form: string, sends: "body" | "query"): string | null {
  const send = sendCallIn(form);
  const order = GAUNTLET_ORDER.get(send?.callee ?? "");
  if (!send || !order) return null;
  const { code, call, args } = send;
  const given = new Map(
    args.map((arg, index) => {
      const [, label = order[index], value] = /^(?:(\w+): ?)?(.*)$/s.exec(code.at(arg)) ?? [];
      return [label, value];
    }),
  );
  const [target, name, dictionary, timeout] = ["InTarget", "RpcName", "InArgs", "Timeout"].map((it) => given.get(it));
  if (dictionary === undefined) return null;
  const text =
    sends === "query"
      ? `CallRPCWithUrlParams(${target}, ${name}, ${dictionary}${timeout ? `, ${timeout}` : ""})`
      : `CallRpc(${target}, ${name}, ${timeout ? `${timeout}, ` : "InArgs: "}${dictionary})`;
  return code.edited([{ ...call, text: `RpcExecutor.${text}` }]);
}

function withReturnType(form: string, type: string, async: boolean): string {
  const returns = !async ? type : type === "void" ? "async Task" : `async Task<${type}>`;
  return form.replace(HEAD, (_, modifiers: string) => `${modifiers.replace("async ", "")}${returns} `);
}

/** The call's return type, as far as the template or the project shows it. */
function resultOf({ code, call, callee }: SendCall, style: LibraryStyle): string | undefined {
  if (isGauntletCall(callee)) return callee.endsWith("Async") ? "Task<HttpResponseMessage>" : "HttpResponseMessage";
  const isReturned = /(return|=>)\s+$/.test(code.text.slice(0, call.start)) && code.text[call.end] === ";";
  return style.overloadsOf(callee)[0]?.facts.returnType ?? (isReturned ? HEAD.exec(code.text)?.[2] : undefined);
}

/** Rewrites everything from the call on: the reply is read into the response class, or returned as it is. */
function withEnding(given: string, typed: boolean, async: boolean, style: LibraryStyle): string | null {
  const form = withBlockBody(given, style);
  const send = sendCallIn(form);
  const [, task, result] =
    /^(Task<)?(HttpResponseMessage|string)\??>?$/.exec((send && resultOf(send, style)) ?? "") ?? [];
  if (!send || !result || isInLambda(send)) return null;
  if (send.code.around(send.call).filter(({ start }) => form[start] === "{").length > 1) return null;
  const written = send.code.excerpt(send.call);
  const call = task ? `await ${written}` : async ? `await Task.Run(() => ${written})` : written;
  const response = style.local("Response");
  const text =
    result === "string"
      ? response
      : async
        ? `await ${response}.Content.ReadAsStringAsync()`
        : `${response}.Content.ReadAsStringAsync().Result`;
  const reading = [
    `${result} ${response} = ${call};`,
    style.block(`if (${response} == null)`, 'throw new InvalidOperationException("{rpc} got no reply");'),
    `return ${style.usesSystemJson ? "JsonSerializer.Deserialize" : "JsonConvert.DeserializeObject"}<{response}>(${text});`,
  ];
  const ending = indented((typed ? reading : [`return ${call};`]).join("\n")).trimStart();
  const rewritten = `${form.slice(0, statementStart(send))}${ending}\n}`;
  return withReturnType(rewritten, typed ? `{response}${style.nullable}` : result, async);
}

/** For a generic call that reads the reply into its type argument. Everything after the call is dropped. */
function withTypeArgument(given: string, style: LibraryStyle): string | null {
  const form = withBlockBody(given, style);
  const send = sendCallIn(form);
  if (!send?.callee.endsWith(">")) return null;
  const { code, call } = send;
  const start = statementStart(send);
  const [isTaken, awaits = ""] = /^(?:return|[\w.<>?]+ \w+ =) (await )?$/.exec(form.slice(start, call.start)) ?? [];
  if (!isTaken || (!awaits && /\bTask\b.* \{method\}/.test(form))) return null;
  const typed = code.at(call).replace(/<[^();=]*>(?=\()/, "<{response}>");
  const rewritten = `${form.slice(0, start)}return ${awaits}${typed}${waitAfter(send)};\n}`;
  return withReturnType(rewritten, "{response}", awaits !== "");
}

function withResponse(form: string, async: boolean, style: LibraryStyle): string | null {
  const shared = /^(?:(?:Value)?Task<)?([\w.]+)/.exec(HEAD.exec(form)?.[2] ?? "")?.[1] ?? "";
  const genericCalls = new Code(form, "csharp").matches(/\w+<[\w.]+>(?=\()/g);
  const isReadAsIt = genericCalls.some(({ text }) => text.endsWith(`<${shared}>`));
  const swapped = /^[a-z]/.test(shared)
    ? form.replace(new RegExp(`\\b${shared}(?=\\?? \\{method\\}|>)(?<!, ?object)`, "g"), "{response}")
    : form.replace(new RegExp(`(?<![\\w.])${shared.replaceAll(".", "\\.")}\\b`, "g"), "{response}");
  const fits = isReadAsIt && !/^(bool|string)$/.test(shared) && !readsResponseMember(swapped);
  return fits ? swapped : (withTypeArgument(form, style) ?? withEnding(form, true, async, style));
}

function withoutResponse(form: string, async: boolean, style: LibraryStyle): string {
  const awaits = async && /return await [^;]*;\s*\}$/.test(form);
  const dropped = awaits ? withReturnType(form.replace("return await ", "await "), "void", true) : form;
  return withEnding(form, false, async, style) ?? dropped.replaceAll("{response}", "object");
}

/** Only newer engines have `CallRpcAsync`, so a project that does not use it gets its own call in `Task.Run`. */
function madeAsync(form: string): string | null {
  const send = sendCallIn(form);
  if (!send || isInLambda(send) || /\block ?\(/.test(send.code.masked)) return null;
  const { code, call } = send;
  const wait = waitAfter(send);
  const end = call.end + wait.length;
  const awaited = wait ? `await ${code.at(call)}` : `await Task.Run(() => ${code.at(call)})`;
  const text = code.edited([{ ...call, end, text: /^\s*[?!]?\./.test(form.slice(end)) ? `(${awaited})` : awaited }]);
  return withReturnType(text, HEAD.exec(form)?.[2] ?? "void", true);
}

/** Null when the example cannot be converted. An async wrapper stays async. */
export function adapted(example: string, from: WrapperKind, to: WrapperKind, style: LibraryStyle): string | null {
  let form: string | null = example;
  if (from.sends === "bare" && to.sends !== "bare") form = withArguments(form, style);
  else if (to.sends === "bare" && from.sends !== "bare") form = withoutArguments(form);
  const sends = from.sends !== "bare" ? from.sends : /WithUrlParams/.test(example) ? "query" : "body";
  if (form && to.sends !== "bare" && to.sends !== sends) form = withTransport(form, to.sends);
  const async = from.async || to.async;
  if (form && from.typed !== to.typed)
    form = to.typed ? withResponse(form, async, style) : withoutResponse(form, from.async, style);
  return form && to.async && !/\bTask\b.* \{method\}/.test(form) ? madeAsync(form) : form;
}
