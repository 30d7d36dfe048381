// Finds the call that sends the name in a wrapper's template.
import { Code, type Range } from "../text/code.js";

export interface SendCall {
  code: Code;
  /** From the receiver to the closing bracket. */
  call: Range;
  /** Without white space and Gauntlet's namespace. */
  callee: string;
  args: Range[];
}

/** Walks back over a chain such as `Clients[index]?.CallRpc<T>`, which may span lines. */
function calleeStart(code: Code, end: number): number {
  const name = /\w*(?:<[^();=]*>)?$/.exec(code.masked.slice(0, end))?.[0] ?? "";
  const start = end - name.length;
  const dot = /\s*[?!]?\.\s*$/.exec(code.masked.slice(0, start));
  if (!dot) return start;
  let before = dot.index;
  for (let bracket = code.bracketTo(before); bracket; bracket = code.bracketTo(before)) before = bracket.start;
  return calleeStart(code, before);
}

/** The call that sends the name, which a local constant may hold. */
export function sendCallIn(form: string): SendCall | null {
  const code = new Code(form, "csharp");
  const local = /(\w+) = \{name\};/.exec(form)?.[1];
  const [name] = code.matches(local ? new RegExp(`\\b${local}\\b(?! =)`, "g") : /\{name\}/g);
  const bracket = name && code.around(name).find(({ start }) => code.masked[start] === "(");
  if (!bracket) return null;
  const start = calleeStart(code, bracket.start);
  const callee = form.slice(start, bracket.start).replace(/\s+|^Gauntlet\./g, "");
  return callee ? { code, call: { start, end: bracket.end }, callee, args: code.itemsOf(bracket) } : null;
}

/** The start of the method's top-level statement that contains the call. */
export function statementStart({ code, call }: SendCall): number {
  const body = code.bracketTo(code.text.length) ?? code.whole;
  const ends = code.matches(/;(?:\{end\})?|\n\t\}(?=\n)/g, { start: body.start, end: call.start });
  const last =
    ends.findLast((end) => code.around({ start: end.end, end: end.end }).length === 1)?.end ?? body.start + 1;
  return last + (/^\s*/.exec(code.text.slice(last))?.[0].length ?? 0);
}

/** For example, one that is passed to a retry helper. No `await` can go there. */
export function isInLambda({ code, call }: SendCall): boolean {
  return code
    .around(call)
    .some(({ start }) => code.masked[start] === "(" && code.masked.slice(start, call.start).includes("=>"));
}

/** The blocking wait after a call that returns a task, such as `.Result`. Empty for none. */
export function waitAfter({ code, call }: SendCall): string {
  return /^\s*\.(Result\b|Wait\(\)|GetAwaiter\(\)\s*\.GetResult\(\))/.exec(code.text.slice(call.end))?.[0] ?? "";
}
