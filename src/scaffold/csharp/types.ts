// The C# for each type of parameter.
import type { RpcField } from "../job.js";
import { escaped } from "../text/template.js";

const KEYWORDS = new Set(
  `abstract as await base bool break byte case catch char checked class const continue decimal default delegate do double
else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long
namespace new null object operator out override params private protected public readonly ref return sbyte sealed short sizeof
stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void
volatile while`.split(/\s+/),
);

export const verbatim = (name: string): string => (KEYWORDS.has(name) ? `@${name}` : name);

export function defaultLiteral({ type, isDouble, default: value }: RpcField): string {
  if (type === "string") return `"${escaped(String(value))}"`;
  return type === "float" && !isDouble ? `${value}f` : String(value);
}
