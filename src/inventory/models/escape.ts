// What must be assumed about a request, a reply or a handler that is passed to code that is not followed.
import { describeCallee, type ExternalCallee } from "../evaluator/escape.js";
import type { Run } from "../evaluator/run.js";
import { typeName } from "../symbols/type-names.js";
import { cellOf, unknown, type Value } from "../values/values.js";
import { takesRequest } from "./delegates.js";
import { loseTrackOfWriter } from "./json-writer.js";
import { requestOf } from "./request-state.js";

/** A handler that is added to a table is found when the table's rows are registered. */
const ADDS_TO_TABLE = /^(Add|AddUnique|Emplace|Push|Insert)$/;

export function escapeEngineValue(value: Value, callee: ExternalCallee | null, run: Run): boolean {
  const searchForCallee = (): void => void run.unresolved.push(...(callee?.unresolved ?? []));
  const loseReads = (what: string): void =>
    requestOf(run)?.markReadsUnknown(
      `The ${what} is passed to ${describeCallee(callee)}: it may read more parameters.`,
    );
  const { needsContents } = run.observer;
  switch (value.kind) {
    case "request":
      searchForCallee();
      loseReads("request");
      return true;
    case "input":
      if (typeName(value.type).leaf || (value.input.type === "array" && value.input.element?.type)) return true;
      // The keys that a struct has no member for are gone.
      if (value.input.parent && value.input.children.size > 0 && !/Json|auto/.test(value.type)) return true;
      searchForCallee();
      value.input.open = true;
      if (!value.input.parent) loseReads(value.input.source);
      return true;
    case "delegate":
    case "closure":
      if (!(value.kind === "delegate" ? value.isHandler : takesRequest(value))) return false;
      if (callee && run.seeksArguments && !ADDS_TO_TABLE.test(callee.name)) {
        searchForCallee();
        const advice = "if that registers it, describe it under functions.register in the config";
        run.observer.onNotFollowed?.(run.statement, `a handler is passed to ${describeCallee(callee)}; ${advice}`, run);
      }
      return true;
    case "response":
      if (!callee || value.fields.has("Body")) return true;
      if (needsContents) searchForCallee();
      value.fields.set("Body", cellOf(unknown()));
      return true;
    case "writer":
      if (needsContents) searchForCallee();
      loseTrackOfWriter(value, run);
      return true;
    case "dictionary":
    case "list":
      if (callee && (value.kind === "dictionary" || /Json|Desc/.test(value.type ?? ""))) {
        if (needsContents) searchForCallee();
        value.open = true;
      }
      return false;
    default:
      return false;
  }
}
