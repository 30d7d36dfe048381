// A member or global table that code fills before a loop registers its rows.
import type { VariablePlace } from "../symbols/symbol-table.js";
import { isListType, isMapType, typeName } from "../symbols/type-names.js";
import type { Value } from "../values/values.js";
import { callFunction } from "./calls.js";
import { construct } from "./construction.js";
import { convert } from "./conversion.js";
import { declaredType, evaluateInitialiser } from "./names.js";
import { implicitCall, type Run } from "./run.js";

/** The table with the rows of every function that fills it, cached for the run. Null for other variables. */
export function filledTable(variable: VariablePlace, run: Run): Value | null {
  const { facts } = variable;
  const type = typeName(declaredType(variable, run));
  const writers =
    run.symbols.language === "cpp" && (isListType(type) || isMapType(type)) ? run.symbols.writersOf(facts.name) : [];
  if (writers.length === 0 || /Handle>/.test(facts.type)) return null;
  const known = run.tables.get(facts);
  if (known) return known;
  const table = (facts.value && evaluateInitialiser(variable, run)) ?? construct(declaredType(variable, run), [], run);
  if (table.kind !== "list" && table.kind !== "dictionary") return null;
  run.tables.set(facts, table);
  for (const definition of writers) {
    const { name, parameters, mentions } = definition.facts;
    const isRoot = run.frame.stack[0] === definition.facts;
    // Rows that come from a function's parameters are unknown. A function that only empties the table is skipped.
    if (parameters.length > 0 && !isRoot) table.open = true;
    else if (!run.frame.stack.includes(definition.facts) && !onlyClears(mentions)) {
      callFunction({ definition, declaration: null }, implicitCall(name, [], "kept"), run);
    }
  }
  const size = (table.kind === "list" ? table.items : table.entries).length;
  // A table whose rows were not found must not be treated as empty.
  if (size === 0 && !writers.some((writer) => run.frame.stack.includes(writer.facts))) table.open = true;
  return table;
}

/** `Table = { ... }` for a table that no local variable holds. */
export function replaceRows(table: Value, rows: Value, run: Run): void {
  if (table.kind !== "list" && table.kind !== "dictionary") return;
  const typed = convert(rows, table.type ?? "", run);
  if (table.kind === "list" && typed.kind === "list") table.items.push(...typed.items);
  else if (table.kind === "dictionary" && typed.kind === "dictionary") table.entries.push(...typed.entries);
  table.open ||= !("open" in typed) || typed.open;
}

const onlyClears = (mentions: string[]): boolean =>
  mentions.some((word) => /^(Reset|Empty)$/.test(word)) && !mentions.some((word) => /^(Add|Emplace|Append)/.test(word));
