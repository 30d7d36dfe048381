// What must be assumed about a C# value that is passed to code that is not followed.
import type { ExternalCallee } from "../../evaluator/escape.js";
import type { Run } from "../../evaluator/run.js";
import { optionsOf, unknown, type Value } from "../../values/values.js";
import { escapeEngineValue } from "../escape.js";
import { loseTrack, partOf } from "./reply.js";

/** Logging, assertions, exceptions and tests of text. They neither change a value nor read keys from it. */
const ONLY_LOOKS =
  /^(Log\w*|Info|Verbose|VeryVerbose|Debug|Trace|Warn(ing)?|Error|Write\w*|Append\w*|Join|Format|Concat|Assert\w*|That|Fail|Are\w+|Is[A-Z]\w*|(Not)?(Null|Equal)|True|False|Equals|Contains\w*|(Starts|Ends)With|IndexOf|Split|Substring|Replace|To(Lower|Upper|String)\w*|ThrowIf\w*|\w*Exception|Dispose\w*|Close|TryGetValue|GetValueOrDefault|GetHashCode)$/;

export const onlyLooks = (name: string): boolean => ONLY_LOOKS.test(name);

export function escapeDotnetValue(value: Value, callee: ExternalCallee | null, run: Run): boolean {
  if (callee && onlyLooks(callee.name) && value.kind !== "closure") return true;
  const search = (): void => void (run.options.replies && run.unresolved.push(...(callee?.unresolved ?? [])));
  const part = partOf(value);
  if (part && callee) {
    search();
    loseTrack(part);
  } else if (callee && value.kind === "list" && value.type !== null) value.open = true;
  else if (callee && value.kind === "unknown" && value.isUnmodified !== undefined) {
    // The callee may set a member that was null, and so would have been left out.
    for (const cell of value.fields?.values() ?? []) {
      if (!optionsOf(cell.value).some((option) => option.value.kind === "literal" && !option.value.value)) continue;
      cell.value = unknown(cell.type);
      search();
    }
  }
  return escapeEngineValue(value, callee, run);
}

/** The wrapper's caller may read any of the parsed JSON that it is given. */
export function escapeResult(result: Value, seen = new Set<Value>()): void {
  for (const { value } of optionsOf(result)) {
    if (seen.has(value)) continue;
    seen.add(value);
    const part = partOf(value);
    if (part?.form === "token") loseTrack(part);
    const held = value.kind === "list" ? value.items : value.kind === "dictionary" ? value.entries : [];
    for (const inner of [...held, ...("fields" in value ? (value.fields?.values() ?? []) : [])])
      escapeResult(inner.value, seen);
  }
}
