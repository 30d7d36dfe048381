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

/** Back over a chain such as `Clients[index]?.CallRpc<T>`, which may span lines. */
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

/** Where the statement of the method's body that holds the call starts. */
export function statementStart({ code, call }: SendCall): number {
  const body = code.bracketTo(code.text.length) ?? code.whole;
  const ends = code.matches(/;(?:\{end\})?|\n\t\}(?=\n)/g, { start: body.start, end: call.start });
  const last =
    ends.findLast((end) => code.around({ start: end.end, end: end.end }).length === 1)?.end ?? body.start + 1;
  return last + (/^\s*/.exec(code.text.slice(last))?.[0].length ?? 0);
}

/** Such as one that is handed to a function that retries. No `await` can go there. */
export function isInLambda({ code, call }: SendCall): boolean {
  return code
    .around(call)
    .some(({ start }) => code.masked[start] === "(" && code.masked.slice(start, call.start).includes("=>"));
}

/** What follows a call that gives a task, to wait for it without `await`. Empty for none. */
export function waitAfter({ code, call }: SendCall): string {
  return /^\s*\.(Result\b|Wait\(\)|GetAwaiter\(\)\s*\.GetResult\(\))/.exec(code.text.slice(call.end))?.[0] ?? "";
}
