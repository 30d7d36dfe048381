// Reads and reshapes a call of one of the engine's registration functions in a template.
import { REGISTER_FUNCTIONS } from "../../inventory/models/rpc-functions.js";
import { Code, type Range } from "../text/code.js";

export const DESCRIPTOR_ARGUMENTS = 'TEXT("{key}"), TEXT("{type}"), TEXT("{description}"){optional}';
export const DESCRIPTOR_LOCALS = `{each}const FExternalRpcArgumentDesc {descriptor}(${DESCRIPTOR_ARGUMENTS});{end}`;
export const DESCRIPTOR_LIST = "{ {each}{descriptor}{end} }";
export const ROUTE_ARGUMENTS = [
  'FName(TEXT("{rpc}"))',
  'FHttpPath(TEXT("{path}"))',
  "EHttpServerRequestVerbs::VERB_{verb}",
  "{binding}",
];
const [CATEGORY, CONTENT_TYPE] = ['TEXT("{category}")', 'TEXT("raw")'];
/** Defaults for the arguments after the handler that an example omits. */
const LATER_ARGUMENTS = new Map([
  ["RegisterHttpCallback", ["true", CATEGORY, CONTENT_TYPE]],
  ["RegisterRPC", ["true", CATEGORY, CONTENT_TYPE]],
  ["RegisterNewRoute", ["true", "false", CATEGORY, CONTENT_TYPE]],
]);
/** What the constructor of `FExternalRouteInfo` takes between the verbs and the descriptors. */
const ROUTE_INFO_ARGUMENTS = [CATEGORY, "false", CONTENT_TYPE];

interface EngineCall {
  code: Code;
  name: string;
  start: number;
  args: Range[];
  /** The text of the arguments after the handler. */
  later: string[];
}

/** Null for a helper's call, and for the form that takes an `FExternalRouteInfo`. */
export function engineCallIn(text: string): EngineCall | null {
  const code = new Code(text, "cpp");
  for (const { text: name, start, end } of code.matches(/\w+(?=\s*\()/g)) {
    const args = REGISTER_FUNCTIONS.has(name) ? code.argumentsFrom(end) : [];
    if (args.length >= 4) return { code, name, start, args, later: args.slice(4).map((arg) => code.at(arg)) };
  }
  return null;
}

/** Replaces the arguments after the handler, keeping the layout of the last ones. */
function withLater({ code, name, start, args }: EngineCall, later: string[], newName = name): string {
  const gapBefore = (index: number): string => {
    const at = Math.min(index, args.length - 1);
    const gap = code.text.slice(args[at - 1]?.end, args[at]?.start);
    // A break only before the handler is line wrapping, not one argument per line.
    const isWrap = index > at && !code.text.slice(args[0]?.end, args[1]?.start).includes("\n");
    return isWrap ? ", " : gap;
  };
  const text = later.map((argument, index) => gapBefore(index + 4) + argument).join("");
  return code.edited([
    { start, end: start + name.length, text: newName },
    { start: args[3]?.end ?? 0, end: args.at(-1)?.end ?? 0, text },
  ]);
}

function padded({ name, later }: EngineCall, length: number): string[] {
  return [...later, ...(LATER_ARGUMENTS.get(name) ?? []).slice(later.length, length)];
}

/** In 2019 the content type came right after the override flag, and no function took descriptors. */
export function predatesDescriptors(text: string): boolean {
  const call = engineCallIn(text);
  return call?.name === "RegisterNewRoute" && (call.later[1]?.includes('"') ?? false);
}

/** Drops a last argument that shows the example's own request as JSON. */
export function withoutFormat(form: string): string {
  const call = engineCallIn(form);
  const later = call?.name === "RegisterNewRoute" ? call.later : [];
  const isFormat = later.length === (predatesDescriptors(form) ? 3 : 5) && !/^(TEXT\()?""/.test(later.at(-1) ?? "");
  return call && isFormat ? withLater(call, later.slice(0, -1)) : form;
}

/** Null when the template has no engine call, or one that predates descriptors. */
export function withDescriptors(form: string): string | null {
  const call = engineCallIn(form);
  if (!call) return null;
  const { later } = call;
  let text: string;
  if (call.name === "RegisterNewRouteWithArguments") text = withLater(call, [DESCRIPTOR_LIST, ...later.slice(1)]);
  else if (call.name !== "RegisterNewRoute") text = withLater(call, [...padded(call, 3).slice(0, 3), DESCRIPTOR_LIST]);
  else if (predatesDescriptors(form)) return null;
  else text = withLater(call, [DESCRIPTOR_LIST, ...later.slice(0, 4)], "RegisterNewRouteWithArguments");
  return text.startsWith("{\n") ? `{\n\t${DESCRIPTOR_LOCALS}${text.slice(1)}` : `${DESCRIPTOR_LOCALS}\n${text}`;
}

/** Drops the descriptors, the statements that make them, and a content type that was only passed to reach them. */
export function withoutDescriptors(form: string): string | null {
  const call = engineCallIn(form);
  if (!call) return null;
  const { later } = call;
  const movesBack = call.name === "RegisterNewRouteWithArguments";
  const text = movesBack
    ? withLater(call, later.slice(1), "RegisterNewRoute")
    : withLater(call, later.slice(0, later[2]?.includes('"raw"') ? 2 : 3));
  const array = /^(?:MoveTemp\()?([\w{}]+)\)?$/.exec(later[movesBack ? 0 : 3] ?? "")?.[1];
  const isScoped = form.startsWith("{\n");
  const [start, line] = [isScoped ? 2 : 0, call.code.lineStart(call.start)];
  const kept = text
    .slice(start, line)
    .split(/(?<=;(?:\{end\})?\n)/)
    .filter((statement) => !statement.includes("{each}") && !(array && statement.includes(array)))
    .join("");
  const rest = kept + text.slice(line);
  if (!isScoped) return rest;
  return kept ? `{\n${rest}` : rest.replace(/\n\}$/, "").replace(/^\t/gm, "");
}

export function withCategory(form: string): string {
  const call = engineCallIn(form);
  const at = REGISTER_FUNCTIONS.get(call?.name ?? "")?.indexOf("category") ?? -1;
  if (!call || call.args.length > at || !LATER_ARGUMENTS.has(call.name) || call.later[1]?.includes('"')) return form;
  return withLater(call, padded(call, at - 3));
}

/** Adds descriptors to a template that registers through an `FExternalRouteInfo`. Null for any other. */
export function withRouteInfoDescriptors(form: string): string | null {
  const code = new Code(form, "cpp");
  const [info] = code.matches(/\bFExternalRouteInfo\b[^(;]*/g);
  if (!info) return null;
  const line = code.lineStart(info.start);
  const locals = { start: line, end: line, text: `${code.indentAt(line)}${DESCRIPTOR_LOCALS}\n` };
  const args = code.masked[info.end] === "(" ? code.argumentsFrom(info.end) : [];
  const [verbs, last] = [args[2], args.at(-1)];
  if (verbs && last) {
    const written = args.slice(3, 6).map((arg) => code.at(arg));
    const gap = code.text.slice(args[1]?.end, verbs.start);
    const later = [...written, ...ROUTE_INFO_ARGUMENTS.slice(written.length), DESCRIPTOR_LIST];
    return code.edited([locals, { start: verbs.end, end: last.end, text: later.map((it) => gap + it).join("") }]);
  }
  const field = code.matches(/\S+\.(?:RouteName|RoutePath|RequestVerbs|RpcCategory|bAlwaysOn) *=[^;]*;/g).at(-1);
  if (!field) return null;
  const text = `\n${code.indentAt(field.start)}${field.text.replace(/\..*/s, "")}.ExpectedArguments = ${DESCRIPTOR_LIST};`;
  return code.edited([locals, { start: field.end, end: field.end, text }]);
}
