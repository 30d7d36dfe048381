// The statements of a handler that read and check its parameters, and those that build its reply.
import type { BlockWriter } from "../conventions/layout.js";
import type { RpcField } from "../job.js";
import { CPP_TYPES, JSON_TYPES, localDeclaration, textLiteral } from "./literals.js";

/** The names and code forms of the handler that is being written. */
export interface HandlerStyle {
  request: string;
  block: BlockWriter;
  /** An `if` that replies with a failure. */
  failIf(condition: string, message: string): string;
  /** The message for a parameter that is absent or has the wrong type. */
  errorMessage(field: RpcField): string;
  /** An unused name for a field's local or, with a suffix, for a helper local. */
  local(field: RpcField, suffix?: string): string;
}

/** `mayLackBody`: every parameter is optional, so a call without arguments has no body. */
export function readFromBody(field: RpcField, body: string, mayLackBody: boolean, style: HandlerStyle): string {
  const { type, array, optional } = field;
  const key = textLiteral(field.key);
  const name = style.local(field);
  const isSent = [...(mayLackBody ? [`${body}.IsValid()`] : []), ...(optional ? [`${body}->HasField(${key})`] : [])];
  const check = (getter: string, into: string): string => {
    const fails = `!${body}->TryGet${getter}Field(${key}, ${into})`;
    return style.failIf([...isSent, fails].join(" && "), style.errorMessage(field));
  };
  const pointerTo = (pointer: string): string => `const ${CPP_TYPES.object}* ${pointer} = nullptr;`;
  const declaration = type === "object" && !array ? pointerTo(name) : localDeclaration(field, name);
  if (!array || type === "string") return `${declaration}\n${check(JSON_TYPES[type] + (array ? "Array" : ""), name)}`;
  const local = (suffix: string): string => style.local(field, suffix);
  const [values, value, item] = [local("Values"), local("Value"), local("Item")];
  const loop = style.block(
    `for (const TSharedPtr<FJsonValue>& ${value} : *${values})`,
    type === "object" ? pointerTo(item) : localDeclaration({ ...field, array: false }, item),
    style.failIf(`!${value}->TryGet${JSON_TYPES[type]}(${item})`, `${field.key} holds a value of the wrong type`),
    `${name}.Add(${type === "object" ? "*" : ""}${item});`,
  );
  return [
    `const TArray<TSharedPtr<FJsonValue>>* ${values} = nullptr;`,
    check("Array", values),
    declaration,
    optional ? style.block(`if (${values})`, loop) : loop,
  ].join("\n");
}

export function readFromQuery(field: RpcField, member: string, style: HandlerStyle): string {
  const { type, optional } = field;
  const [name, text] = [style.local(field), style.local(field, "Param")];
  const lookUp = `const FString* ${text} = ${style.request}.${member}.Find(${textLiteral(field.key)});`;
  const failIf = (condition: string): string => style.failIf(condition, style.errorMessage(field));
  if (type !== "string") {
    const fails = `!LexTryParseString(${name}, **${text})`;
    const check = failIf(optional ? `${text} && ${fails}` : `!${text} || ${fails}`);
    return [lookUp, localDeclaration(field, name), check].join("\n");
  }
  if (!optional) return [lookUp, failIf(`!${text}`), `const FString ${name} = *${text};`].join("\n");
  return [lookUp, localDeclaration(field, name), style.block(`if (${text})`, `${name} = *${text};`)].join("\n");
}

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
