// Arrays, maps and C# dictionaries that the evaluated code builds.
import { containsCallback } from "../evaluator/callbacks.js";
import { invoke } from "../evaluator/calls.js";
import { construct, fill } from "../evaluator/construction.js";
import { convert, ownCopy, setEntry } from "../evaluator/conversion.js";
import { keyText, under } from "../evaluator/guarded-values.js";
import { countOf, someElement } from "../evaluator/lists.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { classOf, unresolvedClasses } from "../evaluator/names.js";
import type { Call, Run } from "../evaluator/run.js";
import { outlive } from "../evaluator/storage.js";
import { typeName } from "../symbols/type-names.js";
import { implies, newAtom, unless } from "../values/conditions.js";
import {
  cellOf,
  type Dictionary,
  derived,
  FROM_RAW_INPUT,
  type Item,
  type List,
  literal,
  optionsOf,
  stringOf,
  unknown,
  type Value,
} from "../values/values.js";

const onList =
  (model: (list: List, call: Call, run: Run) => Value | undefined): FunctionModel =>
  (call, run) =>
    model(call.receiver?.value as List, call, run);
const onDictionary =
  (model: (dictionary: Dictionary, call: Call, run: Run) => Value | undefined): FunctionModel =>
  (call, run) =>
    model(call.receiver?.value as Dictionary, call, run);
const elementType = (list: List): string => typeName(list.type ?? "").args[0] ?? "";

function push(list: List, value: Value, { expression }: Call, run: Run): Value {
  const type = elementType(list);
  const element = ownCopy(convert(value, type, run), type, run);
  list.items.push({
    when: run.path,
    value: element,
    place: { file: run.frame.file, line: expression?.line ?? run.statement.line },
    frame: run.frame,
  });
  list.repeats ||= run.looping > 0;
  // The list may be a reference to one that outlives the handler.
  if (run.tracksEffects && !type.includes("FJson") && containsCallback(element)) outlive(cellOf(list), false, run);
  return element;
}

function remove(items: Item[], run: Run, matches: (item: Item) => boolean = () => true): Value {
  for (const [index, item] of items.entries())
    if (matches(item)) items[index] = { ...item, when: unless(item.when, run.path) };
  return unknown();
}

/** The bytes of the request's body stay tracked in any buffer that they are copied to. */
const carriesBody = ({ args }: Call): boolean =>
  (derived(
    args.map((arg) => arg.value),
    null,
  ).origin &
    FROM_RAW_INPUT) !==
  0;

export const LIST_METHODS: ModelTable = {
  "Add AddUnique Push Insert Add_GetRef push_back": onList((list, call, run) =>
    call.args[0] && !carriesBody(call) ? push(list, call.args[0].value, call, run) : undefined,
  ),
  "Emplace Emplace_GetRef AddDefaulted_GetRef": onList((list, call, run) =>
    push(list, construct(elementType(list), call.args, run), call, run),
  ),
  "Append AddRange": onList((list, call, run) => {
    if (carriesBody(call)) return undefined;
    for (const { when, value } of optionsOf(call.args[0]?.value ?? unknown())) {
      if (value.kind === "list")
        for (const item of [...value.items])
          under(when, run, () => under(item.when, run, () => push(list, item.value, call, run)));
      else if (run.observer.needsContents) run.demand(value);
      list.open ||= value.kind !== "list" || value.open;
    }
    return unknown("void");
  }),
  "Reset Empty Clear": onList((list, _, run) => remove(list.items, run)),
  "Remove RemoveAt RemoveAll RemoveAtSwap SetNum Pop": onList((list) => {
    list.repeats = true;
    return unknown();
  }),
  "Reserve Shrink Sort StableSort": () => unknown("void"),
  "Contains IsValidIndex": () => unknown("bool"),
  Last: onList((list) => list.items.at(-1)?.value),
  "ToArray ToList": onList((list, { name }) => ({
    ...list,
    type: name === "ToArray" ? `${elementType(list)}[]` : `List<${elementType(list)}>`,
  })),
};

/** `Algo::Transform(From, To, Function)` adds what the function makes of each element. */
export const transform: FunctionModel = (call, run) => {
  const [from, to, ...functions] = call.args.map(({ value }) => value);
  const lambda = functions.at(-1);
  if (!from || run.seeksArguments || to?.kind !== "list" || !lambda || !/^(closure|function)$/.test(lambda.kind))
    return undefined;
  to.repeats = true;
  const each = { ...call, args: [{ value: someElement(from, run) }], use: "value" as const };
  under(newAtom(), run, () => push(to, invoke(lambda, each, run), call, run));
  return unknown("void");
};

export const count: FunctionModel = ({ receiver, args }, run) => {
  const value = (receiver ?? args[0])?.value;
  // A project class that is not loaded yet may define its own count.
  return value && unresolvedClasses(classOf(value, run), run).length === 0 ? countOf(value, run) : undefined;
};

const add = onDictionary((dictionary, { args: [key, value] }, run) => {
  if (value) setEntry(dictionary, key?.value, value.value, run);
  else if (key?.value.kind === "list")
    fill(dictionary, { ...key.value, items: [{ when: run.path, value: key.value }] }, run);
  else dictionary.open = true;
  return unknown();
});

export const DICTIONARY_METHODS: ModelTable = {
  "Add TryAdd Emplace": add,
  AddOptional: (call, run) => under(newAtom(), run, () => add(call, run)),
  "Remove RemoveField": onDictionary(({ entries }, { args }, run) =>
    remove(entries, run, (entry) => "key" in entry && entry.key === stringOf(args[0]?.value)),
  ),
  "Reset Empty Clear": onDictionary(({ entries }, _, run) => remove(entries, run)),
  "Find FindRef FindChecked": onDictionary(({ entries, open }, { name, args: [key] }, run) => {
    const wanted =
      run.tracksEffects && !open && key && (run.isProbing || stringOf(key.value) !== null)
        ? keyText(key.value)?.toLowerCase()
        : undefined;
    if (wanted === undefined || entries.some((entry) => entry.key === null || !implies(run.path, entry.when)))
      return undefined;
    return (
      entries.findLast((entry) => entry.key?.toLowerCase() === wanted)?.value ??
      (name === "Find" ? literal(null) : undefined)
    );
  }),
  "Contains ContainsKey HasField": () => unknown("bool"),
  Reserve: () => unknown("void"),
};
