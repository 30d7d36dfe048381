// The engine's basic functions: moves, smart pointers, assertions, and those that pass their argument on.
import { construct } from "../evaluator/construction.js";
import { choose } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { truth } from "../evaluator/predicates.js";
import type { Call, Run } from "../evaluator/run.js";
import { destructorsOf, moveOut } from "../evaluator/scope-exit.js";
import { onHeap } from "../evaluator/storage.js";
import { typeName } from "../symbols/type-names.js";
import { ALWAYS, NEVER, or, unless } from "../values/conditions.js";
import { derived, flag, optionsOf, textOf, typeOf, unknown, type Value } from "../values/values.js";

const first: FunctionModel = ({ args }) => args[0]?.value;
const itself: FunctionModel = ({ receiver }) => receiver?.value;

function make({ typeArguments: [type], args }: Call, run: Run): Value | undefined {
  return type === undefined ? undefined : onHeap(construct(type, args, run), true, run);
}

const move: FunctionModel = ({ args: [moved] }, run) => {
  if (moved?.cell && destructorsOf(moved.value, run).length > 0) moveOut(moved.cell, run);
  return moved?.value;
};

/** `Clamp`, `Min`, `Max` and `Abs` keep a parameter's identity and its default. */
const clamp: FunctionModel = ({ args, typeArguments }) => {
  const sent = args.find(({ value }) => optionsOf(value).some((option) => option.value.kind === "input"))?.value;
  const values = args.map((arg) => arg.value);
  if (sent)
    return choose(
      optionsOf(sent).map(({ when, value }) => ({
        when,
        value: value.kind === "input" ? { ...value, tests: null } : value,
      })),
    );
  return derived(
    values,
    typeArguments[0] ?? typeOf({ kind: "choice", options: values.map((value) => ({ when: ALWAYS, value })) }),
  );
};

/** No fault is reported on a path that fails an assertion. */
const assertion: FunctionModel = ({ args }, run) => {
  run.uncertain = or(run.uncertain, unless(run.path, args[0] ? truth(args[0].value, run) : NEVER));
  return unknown("void");
};

export const CORE_FUNCTIONS: ModelTable = {
  "MoveTemp MoveTempIfPossible std::move": move,
  "TEXT TEXTVIEW INVTEXT CopyTemp Forward std::forward MakeShareable FText::FromString FText::FromName FGenericPlatformHttp::UrlDecode FPlatformHttp::UrlDecode UTF8_TO_TCHAR TCHAR_TO_UTF8 ANSI_TO_TCHAR TCHAR_TO_ANSI MakeArrayView":
    first,
  "MakeShared MakeUnique": make,
  "FMath::Clamp FMath::Min FMath::Max FMath::Abs": clamp,
  "IsValid ensure ensureAlways ensureMsgf ensureAlwaysMsgf LIKELY UNLIKELY": ({ args, receiver }, run) =>
    args[0] && !receiver ? flag(truth(args[0].value, run)) : undefined,
  "check checkf verify verifyf checkNoEntry unimplemented": assertion,
  "UE_LOG UE_CLOG UE_LOGFMT": ({ args }, run) => {
    if (args[1] && textOf(args[1].value) === "Fatal") run.uncertain = or(run.uncertain, run.path);
    return unknown("void");
  },
};

export const POINTER_METHODS: ModelTable = {
  "ToSharedRef ToSharedPtr Pin GetValue": (call, run) =>
    call.args.length === 0 && (call.name !== "GetValue" || call.receiver?.value.kind !== "unknown")
      ? itself(call, run)
      : undefined,
  Get: ({ receiver, args }) => {
    const value = receiver?.value;
    if (value?.kind === "literal" && value.value === null && args[0]) return args[0].value;
    return value?.kind !== "unknown" || value.text === "this" || typeName(value.type ?? "").pointer ? value : undefined;
  },
  IsNull: ({ receiver }) => (receiver?.value.kind === "unknown" && receiver.value.isBlank ? flag(ALWAYS) : undefined),
  "IsValid IsSet IsBound": ({ receiver, args }, run) =>
    receiver && args.length === 0 ? flag(truth(receiver.value, run)) : undefined,
};
