// The statements of a handler that build and send a reply with fields.
import type { RpcField } from "../job.js";
import { CPP_TYPES, JSON_TYPES, localDeclaration, textLiteral } from "./literals.js";
import type { HandlerStyle } from "./read-parameters.js";

export const PLAIN_REPLY = `TSharedRef<FJsonObject> Reply = MakeShared<FJsonObject>();
{fields}
FString ReplyText;
FJsonSerializer::Serialize(Reply, TJsonWriterFactory<>::Create(&ReplyText));
{callback}(FHttpServerResponse::Create(ReplyText, TEXT("application/json")));
return true;`;

const VALUES = { ...JSON_TYPES, bool: "Boolean" };

export function resultDeclaration(field: RpcField, name: string): string {
  const isObject = field.type === "object" && !field.array;
  return isObject ? `${CPP_TYPES.object} ${name} = MakeShared<FJsonObject>();` : localDeclaration(field, name);
}

/** A JSON writer cannot write a whole object, so a reply that contains one is built as an `FJsonObject`. */
export function suitsReply(form: string, fields: RpcField[]): boolean {
  return !form.includes("WriteObjectStart") || fields.every(({ type }) => type !== "object");
}

/** The value of `{fields}` in a reply's template. */
export function fieldLines(form: string, results: [RpcField, string][], style: HandlerStyle): string {
  const writer = /(\w+)->WriteObjectStart/.exec(form)?.[1];
  const object = /(\w+)\s*(?:=|\()\s*(?:Make|TShared)/.exec(form)?.[1] ?? "Reply";
  const linesOf = ([field, name]: [RpcField, string]): string[] => {
    const { type, array } = field;
    const key = textLiteral(field.key);
    if (!array && writer) return [`${writer}->WriteValue(${key}, ${name});`];
    if (!array) return [`${object}->Set${JSON_TYPES[type]}Field(${key}, ${name});`];
    const item = style.local({ ...field, key: name }, "Item");
    const loop = `for (const ${CPP_TYPES[type]}${type === "string" || type === "object" ? "&" : ""} ${item} : ${name})`;
    if (writer)
      return [
        `${writer}->WriteArrayStart(${key});`,
        style.block(loop, `${writer}->WriteValue(${item});`),
        `${writer}->WriteArrayEnd();`,
      ];
    const values = style.local({ ...field, key: name }, "Values");
    return [
      `TArray<TSharedPtr<FJsonValue>> ${values};`,
      style.block(loop, `${values}.Add(MakeShared<FJsonValue${VALUES[type]}>(${item}));`),
      `${object}->SetArrayField(${key}, ${values});`,
    ];
  };
  return results.flatMap(linesOf).join("\n");
}
