import { type Callee, signatureOf } from "../symbols/overloads.js";
import { ownerOf } from "../symbols/symbol-table.js";
import { isOutParameter, lastPart, typeName } from "../symbols/type-names.js";
import { derived, FROM_INPUT, FROM_PARAMETER, textOf, type Value } from "../values/values.js";
import { hasDistinctiveArgument } from "./dispatch.js";
import { type ExternalCallee, escapeValue, invalidate } from "./escape.js";
import { unresolvedClasses } from "./names.js";
import type { Call, Run } from "./run.js";
import { returnTypeFor } from "./templates.js";

/** Engine functions that give their result through their last argument. */
const HAS_OUT_ARGUMENT = /^(Get(String|Value|Text)|TryGet\w*|Value|Split|LoadFileToString)$/;

/** Methods of `FString` that change it. */
const EDITS_TEXT = /Inline$|^(Remove|Insert|Append|PathAppend|ReverseString)/;

/** A call whose body is not in the scanned files, or is not inlined. */
export function callExternal(call: Call, callee: Callee | null, owner: string | null, run: Run): Value {
  const signature = callee && signatureOf(callee);
  const values = [...(call.receiver ? [call.receiver.value] : []), ...call.args.map((arg) => arg.value)];
  const isLibraryCall =
    owner !== null && run.models.isLibraryType(lastPart(owner)) && (call.receiver !== null || call.qualifier !== null);
  const external: ExternalCallee = { name: call.name || "a callback", unresolved: [] };
  // Without the receiver's class, a search for a C++ method's name would give no usable result.
  const isUnsearchable =
    run.symbols.language === "cpp" && call.receiver !== null && owner === null && !hasDistinctiveArgument(call, run);
  if (call.name && !callee?.definition && !isLibraryCall && (signature || !isUnsearchable)) {
    external.unresolved = signature
      ? [run.symbol("function", call.name, ownerOf(signature.facts))]
      : [
          ...unresolvedClasses(owner, run),
          run.symbol("function", call.name, call.receiver || call.qualifier ? owner : null),
        ];
  }
  // It may be what converts a string of the request to an enum.
  const takesEnum = call.args.some(({ cell }) => cell && run.models.isEnumType(cell.type));
  if (takesEnum && derived(values, null).origin & FROM_INPUT) run.unresolved.push(...external.unresolved);
  // A wrong name is worse than an unknown one, so a function that may be the project's own is looked up first.
  const mayRewriteNames =
    run.seeksArguments && call.use === "kept" && !call.receiver && !isLibraryCall && /[a-z]/.test(call.name);
  for (const [index, arg] of call.args.entries()) {
    const parameter = signature?.facts.parameters[index];
    const isReadOnly =
      parameter?.type.startsWith("const ") &&
      /^(list|dictionary)$/.test(arg.value.kind) &&
      !typeName(parameter.type).pointer;
    escapeValue(arg, isReadOnly ? null : external, run);
    const written = call.expression?.args[index];
    const mayWrite =
      run.symbols.language === "cpp"
        ? !parameter || isOutParameter(parameter.type)
        : written?.kind === "unary" && written.operator === "&";
    const isOutArgument = index > 0 && index === call.args.length - 1 && HAS_OUT_ARGUMENT.test(call.name);
    const mayRename = mayRewriteNames && typeName(arg.cell?.type ?? "").name === "FString";
    if (mayWrite) invalidate(arg, values, external, run, parameter !== undefined || isOutArgument || mayRename);
  }
  if (call.receiver) {
    escapeValue(call.receiver, call.receiver.value.kind === "unknown" ? null : external, run);
    if (!/^(Get|Is|Has|To|Find|Contains|Starts|Ends|Num|Len|Equals)/.test(call.name))
      invalidate(call.receiver, values, external, run, EDITS_TEXT.test(call.name));
  }
  const returned = signature && returnTypeFor(signature, call, run);
  const declared = returned && !typeName(returned).vague ? returned : null;
  const type = declared ?? run.models.returnType(call);
  const receiverText = call.receiver && textOf(call.receiver.value) !== "this" ? `${textOf(call.receiver.value)}.` : "";
  const result = derived(
    values,
    type,
    `${receiverText}${call.qualifier ?? ""}${call.name}${call.typeArguments}(${call.args.map((arg) => textOf(arg.value))})`,
  );
  const inherited = call.receiver?.value.kind === "unknown" && !owner ? call.receiver.value.unresolved : [];
  result.unresolved = type && !declared && !call.receiver ? [] : [...inherited, ...external.unresolved];
  result.minimum = run.models.minimumResult(call.name);
  result.isTypeAssumed =
    !declared && type !== null && call.receiver !== null && unresolvedClasses(owner, run).length > 0;
  if (result.isTypeAssumed) result.unresolved = unresolvedClasses(owner, run);
  if (!call.receiver || !(derived([call.receiver.value], null).origin & FROM_PARAMETER))
    result.origin &= ~FROM_PARAMETER;
  return result;
}
