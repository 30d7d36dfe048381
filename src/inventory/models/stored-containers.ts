// Containers and optionals that outlive the running code. All that is known of one is the value that was stored in it.
import { containsCallback } from "../evaluator/callbacks.js";
import { invoke } from "../evaluator/calls.js";
import { construct } from "../evaluator/construction.js";
import { convert } from "../evaluator/conversion.js";
import { store, under } from "../evaluator/guarded-values.js";
import { someElement, valueAt } from "../evaluator/lists.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { type Call, implicitCall, type Run } from "../evaluator/run.js";
import { elementIn, isObjectPointer, storeOutside } from "../evaluator/storage.js";
import { isMapType, typeName } from "../symbols/type-names.js";
import { newAtom } from "../values/conditions.js";
import { derived, flag, literal, optionsOf, type Unknown, unknown, type Value } from "../values/values.js";

const CONTAINER = /^(T\w*(Array|Map|Set|Queue|Deque|RingBuffer|List)|vector|deque|queue|(unordered_)?map)$/;

const isContainer = (value: Unknown): boolean => CONTAINER.test(typeName(value.type ?? "").name);

function elementType({ type }: Unknown): string {
  const parsed = typeName(type ?? "");
  return parsed.args[isMapType(parsed) ? 1 : 0] ?? "auto";
}

const onStored =
  (model: (container: Unknown, call: Call, run: Run) => Value | undefined): FunctionModel =>
  (call, run) => {
    const container = call.receiver?.value as Unknown;
    return container.element ? model(container, call, run) : undefined;
  };

const anyValue = (container: Unknown, run: Run): Value => valueAt(container, unknown(), run);

/** A search gives null where it does not give the stored value. */
function found(container: Unknown, run: Run): Value {
  const options = optionsOf(anyValue(container, run));
  const isStored = ({ value }: { value: Value }): boolean => containsCallback(value);
  return { kind: "choice", options: options.map((it) => (isStored(it) ? it : { ...it, value: literal(null) })) };
}

function put(call: Call, run: Run): Value | undefined {
  const container = call.receiver?.value as Unknown;
  const isMap = isMapType(typeName(container.type ?? ""));
  const args = isMap ? call.args.slice(1) : call.name === "Insert" ? call.args.slice(0, 1) : call.args;
  if (!run.tracksEffects) return undefined;
  const isFollowed = args.some(({ value }) => containsCallback(value) || isObjectPointer(value));
  if (isFollowed) run.demand(container);
  if (!container.location) return undefined;
  if (!isContainer(container)) {
    if (!isFollowed || call.name !== "Emplace" || !container.type?.includes("TOptional")) return undefined;
    storeOutside(container, construct(typeName(container.type).name, args, run), run);
    return unknown();
  }
  const type = elementType(container);
  if (!isFollowed && (args.length === 0 || call.name === "FindOrAdd")) return anyValue(container, run);
  if (!isFollowed) return container.element && unknown();
  const isBuilt = call.name.startsWith("Emplace") && !(args.length === 1 && args[0]?.value.kind === "list");
  const value = isBuilt ? construct(type, args, run) : convert(args[0]?.value ?? unknown(), type, run);
  storeOutside(elementIn({ ...container, element: undefined }, unknown(type), run), value, run);
  return isMap || call.name.endsWith("GetRef") ? value : unknown("int32");
}

const takeInto = onStored((container, { args }, run) => {
  const { cell } = args.at(-1) ?? {};
  const value = found(container, run);
  const has = optionsOf(value).find((option) => containsCallback(option.value));
  if (!cell || !has) return args.length === 0 ? value : unknown("bool");
  under(has.when, run, () => store(cell, has.value, run));
  return flag(has.when);
});

/** The engine runs the lambda on the spot, once for each element. */
function visit(container: Unknown, { args: [lambda] }: Call, run: Run): void {
  if (lambda) invoke(lambda.value, implicitCall("", [{ value: someElement(container, run) }], "value"), run);
}

export const STORED_CONTAINER_METHODS: ModelTable = {
  "Add AddUnique Push PushLast Insert Enqueue Add_GetRef Emplace Emplace_GetRef EmplaceLast AddDefaulted_GetRef FindOrAdd push_back emplace_back":
    put,
  "FindRef FindChecked FindAndRemoveChecked First Last Top Pop PopFrontValue front back": (call, run) => {
    const container = call.receiver?.value as Unknown;
    return container.element || (container.location && isContainer(container)) ? anyValue(container, run) : undefined;
  },
  Find: onStored((container, _, run) =>
    isMapType(typeName(container.type ?? "")) ? found(container, run) : unknown(),
  ),
  "FindByPredicate FindByKey": onStored((container, _, run) => found(container, run)),
  "Dequeue Peek RemoveAndCopyValue TryPopFirst": takeInto,
  "RemoveAll RemoveAllSwap": (call, run) => {
    const container = call.receiver?.value as Unknown;
    if (container.element) visit(container, call, run);
    // On a delegate, it only compares the object with those that are bound.
    return container.element || call.args[0]?.value === run.frame.self ? unknown("int32") : undefined;
  },
  FilterByPredicate: onStored((container) => container),
  GenerateValueArray: onStored((container, { args: [out] }, run) => {
    if (out?.cell) store(out.cell, { ...unknown(out.cell.type), element: container.element }, run);
    return unknown("void");
  }),
  "CreateIterator CreateConstIterator": onStored((container, _, run) => someElement(container, run)),
  Contains: onStored(() => flag(newAtom({ assumed: true }))),
  "Remove RemoveAt RemoveAtSwap RemoveSingle RemoveSingleSwap RemoveSwap PopFront Empty Reset Reserve Shrink Sort StableSort IsValidIndex IndexOfByKey IndexOfByPredicate ContainsByPredicate GetKeys GenerateKeyArray":
    onStored((container) => derived([container], null)),
};

/** An iterator is treated as the element that it is at, which for a map is a pair. */
export const ITERATOR_METHODS: ModelTable = {
  "Key Value": ({ receiver, name }) => {
    const pair = receiver?.value as Unknown;
    return pair.type?.startsWith("TPair") ? pair.fields?.get(name)?.value : undefined;
  },
  "RemoveCurrent RemoveCurrentSwap": () => unknown("void"),
};

/** Letting go of a stored value passes it to nobody. */
export const release: FunctionModel = ({ receiver, args }, run) => {
  if (!receiver || !containsCallback(receiver.value) || args.some(({ value }) => containsCallback(value)))
    return undefined;
  if (receiver.cell) store(receiver.cell, literal(null), run);
  return unknown("void");
};

export const SWAPPING_FUNCTIONS: ModelTable = {
  "Swap std::swap": ({ args: [a, b], receiver }, run) => {
    if (receiver || !a?.cell || !b?.cell) return undefined;
    store(a.cell, b.value, run);
    store(b.cell, a.value, run);
    return unknown("void");
  },
  "std::exchange": ({ args: [old, next] }, run) => {
    if (old?.cell && next) store(old.cell, next.value, run);
    return old?.value;
  },
};
