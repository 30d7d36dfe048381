// `FJsonObjectConverter`: a struct's `UPROPERTY` members are the keys.
import { narrow, store, under } from "../evaluator/guarded-values.js";
import type { ModelTable } from "../evaluator/models.js";
import { fieldCell } from "../evaluator/names.js";
import type { Argument, Call, Run } from "../evaluator/run.js";
import { typeName } from "../symbols/type-names.js";
import type { Shape } from "../types.js";
import { ALWAYS } from "../values/conditions.js";
import { childOf, elementOf, type Input, inputValue, readAs } from "../values/input.js";
import { derived, emptyDictionary, emptyList, flag, typeOf, type Unknown, type Value } from "../values/values.js";
import { succeedsInPractice } from "./reply.js";
import { containsBody, parsedBody } from "./request.js";
import { requestOf } from "./request-state.js";
import { propertiesOf, shapeOfType } from "./type-shapes.js";

/** Forms that take `T::StaticStruct()` have the struct as their next argument. */
const withoutClass = (args: Argument[]): Argument[] =>
  args.filter(({ value }) => value.kind !== "unknown" || !value.text.endsWith("StaticStruct()"));

const pointee = (type: string): string => typeName(type).path.join("::");

function expect(input: Input, shape: Shape): void {
  if (shape.kind === "unknown") return;
  readAs(input, shape.kind === "leaf" ? shape.type : shape.kind);
  if (shape.kind === "array") expect(elementOf(input), shape.element);
  if (shape.kind !== "object") return;
  input.open ||= shape.open;
  for (const [key, field] of shape.fields) expect(childOf(input, key, input.place), field);
}

const MAX_DEFAULT_DEPTH = 4;

/** Each member takes the value that was sent, and keeps its own where none was. */
function fillMembers(input: Input, struct: Value, depth: number, run: Run): void {
  for (const { name, key, type } of propertiesOf(typeOf(struct) ?? "", run)?.properties ?? []) {
    const cell = fieldCell(struct, name, run);
    const child = childOf(input, key, run.place);
    const member = cell && narrow(cell.value, run.path);
    if (!cell || !member) continue;
    if (member.kind === "unknown" && member.fields && depth < MAX_DEFAULT_DEPTH)
      fillMembers(child, member, depth + 1, run);
    else under(child.present, run, () => store(cell, inputValue(child, type), run));
  }
}

function toStruct({ args, typeArguments }: Call, run: Run): Value | undefined {
  const [source, target] = withoutClass(args);
  const json =
    source?.value.kind === "input" ? source.value : containsBody(source?.value) ? parsedBody(run) : undefined;
  if (!json || !target) return undefined;
  const type = typeArguments[0] ?? typeOf(target.value) ?? "";
  const shape = shapeOfType(typeName(type).pointer ? pointee(type) : type, true, run);
  json.input.place = json.input.parent ? json.input.place : run.place;
  expect(json.input, shape);
  fillMembers(json.input, target.value, 0, run);
  if (shape.kind === "unknown")
    requestOf(run)?.markReadsUnknown(
      `The body is read into ${typeName(type).name || "a struct"}, whose members are not in the scanned files.`,
    );
  return flag(json.input.present);
}

function reflected({ args, typeArguments }: Call, run: Run): Unknown {
  const struct = withoutClass(args)[0]?.value;
  const type = run.qualify(pointee(typeArguments[0] ?? (struct && typeOf(struct)) ?? ""));
  return Object.assign(derived(struct ? [struct] : [], type || "FJsonObject"), { reflected: true });
}

export const CONVERTER_FUNCTIONS: ModelTable = {
  "FJsonObjectConverter::JsonObjectStringToUStruct FJsonObjectConverter::JsonObjectToUStruct": toStruct,
  "FJsonObjectConverter::UStructToJsonObjectString": (call, run) => {
    const text = withoutClass(call.args)[1]?.cell;
    if (text)
      store(
        text,
        { kind: "jsonText", documents: { ...emptyList(null), items: [{ when: ALWAYS, value: reflected(call, run) }] } },
        run,
      );
    return succeedsInPractice(run);
  },
  "FJsonObjectConverter::UStructToJsonObject": (call, run) => {
    const object = withoutClass(call.args)[1]?.value;
    if (object?.kind !== "dictionary") return { ...emptyDictionary("FJsonObject"), base: reflected(call, run) };
    object.base = reflected(call, run);
    return succeedsInPractice(run);
  },
};
