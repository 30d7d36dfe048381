// Adds descriptors to a template that registers through an `FExternalRouteInfo`.
import { Code } from "../text/code.js";
import { DESCRIPTOR_LIST, DESCRIPTOR_LOCALS } from "./engine-call.js";

/** What the constructor takes between the verbs and the descriptors. */
const LATER_ARGUMENTS = ['TEXT("{category}")', "false", 'TEXT("raw")'];

/** Null when the template has no route info. */
export function withRouteInfoDescriptors(form: string): string | null {
  const code = new Code(form, "cpp");
  const [info] = code.matches(/\bFExternalRouteInfo\b[^(;]*/g);
  if (!info) return null;
  const line = code.lineStart(info.start);
  const locals = { start: line, end: line, text: `${code.indentAt(line)}${DESCRIPTOR_LOCALS}\n` };
  const bracket = code.masked[info.end] === "(" ? code.bracketFrom(info.end, "(") : null;
  const args = bracket ? code.itemsOf(bracket) : [];
  const [verbs, last] = [args[2], args.at(-1)];
  if (verbs && last) {
    const written = args.slice(3, 6).map((arg) => code.at(arg));
    const gap = code.text.slice(args[1]?.end, verbs.start);
    const later = [...written, ...LATER_ARGUMENTS.slice(written.length), DESCRIPTOR_LIST];
    return code.edited([locals, { start: verbs.end, end: last.end, text: later.map((it) => gap + it).join("") }]);
  }
  const field = code.matches(/\S+\.(?:RouteName|RoutePath|RequestVerbs|RpcCategory|bAlwaysOn) *=[^;]*;/g).at(-1);
  if (!field) return null;
  const text = `\n${code.indentAt(field.start)}${field.text.replace(/\..*/s, "")}.ExpectedArguments = ${DESCRIPTOR_LIST};`;
  return code.edited([locals, { start: field.end, end: field.end, text }]);
}
