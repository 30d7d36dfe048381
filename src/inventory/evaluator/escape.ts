// What must be assumed about a value once it is given to code that is not followed.
import type { Expression, Span, Statement } from "../../analyzers/facts.js";
import { promiseReply } from "../handler/exchange.js";
import { takesRequest } from "../models/delegates.js";
import { loseTrackOfWriter } from "../models/json-writer.js";
import { typeName } from "../symbols/type-names.js";
import { walk } from "../symbols/walk.js";
import type { UnresolvedSymbol } from "../types.js";
import { and, implies, NEVER, or, undecided } from "../values/conditions.js";
import { type Cell, cellOf, derived, FROM_BODY, optionsOf, typeOf, unknown, type Value } from "../values/values.js";
import { invoke } from "./calls.js";
import { distribute, store, under } from "./guarded-values.js";
import { fieldCell } from "./names.js";
import type { Argument, Run, Scope } from "./run.js";

/** The function that a value is given to, and what would bring its body in sight. */
export interface Taker {
  name: string;
  unresolved: UnresolvedSymbol[];
}

/** A handler that is put in a table is registered from there, and that registration speaks for itself. */
const STORES = /^(Add|AddUnique|Emplace|Push|Insert)$/;

export function letGo({ value }: Argument, taker: Taker | null, run: Run, seen = new Set<Value>()): void {
  if (value.kind === "literal" || seen.has(value) || (value.kind === "unknown" && !value.fields)) return;
  seen.add(value);
  distribute(value, run, (option) => void letOneGo(option, taker, run, seen));
}

function letOneGo(value: Value, taker: Taker | null, run: Run, seen: Set<Value>): void {
  const look = (): void => void run.unresolved.push(...(taker?.unresolved ?? []));
  const where = taker ? `${taker.name}, whose body is not followed` : "code that is not followed";
  const shapesTheAnswer = run.options.replies || run.observer !== null;
  switch (value.kind) {
    case "callback":
      look();
      run.exchange?.handOn(run.path, `The reply is left to ${where}.`);
      break;
    case "request":
      look();
      run.exchange?.loseRequest(`The request is passed to ${where}: it may read more parameters.`);
      break;
    case "input":
      if (typeName(value.type).leaf || (value.input.type === "array" && value.input.element?.type)) break;
      look();
      value.input.open = true;
      if (!value.input.parent)
        run.exchange?.loseRequest(`The ${value.input.source} is passed to ${where}: it may read more parameters.`);
      break;
    case "delegate":
    case "closure":
      if (!(value.kind === "delegate" ? value.isHandler : takesRequest(value))) runLater(value, taker, run);
      else if (taker && run.observer && !STORES.test(taker.name)) {
        look();
        run.observer.lost(
          run,
          run.statement,
          `a handler is passed to ${where}; if that registers it, describe it under functions.register in the config`,
        );
      }
      break;
    case "response":
      if (!taker || value.fields.has("Body")) break;
      if (shapesTheAnswer) look();
      value.fields.set("Body", cellOf(unknown()));
      break;
    case "writer":
      if (shapesTheAnswer) look();
      loseTrackOfWriter(value, run);
      break;
    case "dictionary":
    case "list":
      for (const item of value.kind === "list" ? value.items : value.entries) {
        if (item.value.kind !== "dictionary" && item.value.kind !== "list") letGo(item, taker, run, seen);
      }
      if (!taker || (value.kind === "list" && !/Json|Desc/.test(value.type ?? ""))) break;
      if (shapesTheAnswer) look();
      value.open = true;
      break;
    case "unknown":
      for (const cell of value.fields?.values() ?? []) letGo(cell, taker, run, seen);
      break;
    default:
  }
}

/** A variable that a callee may have filled in. What the caller sent is left alone, and so is spelt-out text that is only read. */
export function forget({ cell }: Argument, sources: Value[], taker: Taker, run: Run, writes = false): void {
  if (!cell || (cell.type.startsWith("const ") && !cell.type.endsWith("*"))) return;
  const { value } = cell;
  if (value.kind === "unknown" && value.fields) {
    if (/^FExternal/.test(typeName(value.type ?? "").name)) return;
    for (const field of value.fields.values()) forget({ value: field.value, cell: field }, sources, taker, run);
    value.pristine = false;
  }
  const filled = Object.assign(derived(sources, typeOf(value) ?? cell.type), { unresolved: taker.unresolved });
  const isBlank = optionsOf(value).every(
    (option) =>
      option.value.kind === "literal" && (writes || typeof option.value.value !== "string" || !option.value.value),
  );
  if (isBlank || (filled.origin & FROM_BODY && /^(unknown|list)$/.test(value.kind))) store(cell, filled, run);
  else if (value.kind === "list" && value.items.length === 0) value.open = true;
}

/** Code that runs again and again may find whatever it assigns already changed. */
export function forgetAssigned(statements: readonly Statement[], scope: Scope, run: Run): void {
  const cellNamedBy = (target: Expression): Cell | undefined => {
    if (target.kind === "name") return scope.find(target.name);
    if (target.kind === "unary") return cellNamedBy(target.operand);
    const object = target.kind === "member" ? cellNamedBy(target.object) : undefined;
    return object && target.kind === "member" ? fieldCell(object.value, target.name, run) : undefined;
  };
  const cells = new Set<Cell | undefined>();
  walk(statements, (node) => void (node.kind === "assign" && cells.add(cellNamedBy(node.target))));
  under(undecided({ assumed: false }), run, () => {
    for (const cell of cells) {
      const type = cell && (typeOf(cell.value) ?? cell.type);
      const isPlain = type && (typeName(type).leaf || (typeName(type).pointer && !/Json|FHttp/.test(type)));
      if (cell && isPlain) store(cell, derived([cell.value], type), run);
    }
  });
}

/** Whether a value is the completion callback, or a lambda or delegate that has it. */
export function holdsCallback(value: Value): boolean {
  if (value.kind === "delegate") return [value.target, ...value.payload].some(holdsCallback);
  if (value.kind !== "closure") return value.kind === "callback";
  let found = false;
  walk([value.lambda], (node) => {
    found ||= node.kind === "name" && value.scope.find(node.name)?.value.kind === "callback";
  });
  return found;
}

/** Engine functions that are sure to run what they are given. */
const SCHEDULES = /^(AsyncTask|Async|AsyncPool|AsyncThread|SetTimerForNextTick|CreateAndDispatchWhenReady)$/;

const isBareCall = (statement: Statement | Span): boolean =>
  "kind" in statement && statement.kind === "expression" && statement.value.kind === "call";

/** A lambda that is handed over runs at some later time, if at all. */
function runLater(target: Value, taker: Taker | null, run: Run): void {
  const { exchange, path, statement } = run;
  const before = exchange && {
    uses: exchange.callbackUses,
    completed: exchange.completed,
    promised: exchange.promised,
  };
  if (exchange) exchange.completed = exchange.promised = NEVER;
  run.looping++;
  const closure = target.kind === "delegate" ? target.target : target;
  if (closure.kind === "closure") forgetAssigned(closure.lambda.body, closure.scope, run);
  const runs = undecided();
  under(runs, run, () =>
    invoke(
      target,
      { name: "", qualifier: null, receiver: null, args: [], typeArguments: [], expression: null, use: "value" },
      run,
    ),
  );
  run.looping--;
  if (!exchange || !before) return;
  if (holdsCallback(target) || exchange.callbackUses > before.uses || exchange.completed !== NEVER)
    exchange.handedOn = or(exchange.handedOn, path);
  // A task whose handle is kept may be cancelled.
  const isSureToRun = SCHEDULES.test(taker?.name ?? "") && isBareCall(statement);
  const isSureToReply = isSureToRun && implies(and(path, runs), exchange.completed);
  exchange.completed = before.completed;
  exchange.promised = before.promised;
  if (isSureToReply) promiseReply(exchange, run);
}
