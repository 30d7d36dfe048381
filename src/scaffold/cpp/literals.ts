// The C++ for each type of parameter.
import type { FieldType, RpcField } from "../job.js";
import { escaped } from "../text/template.js";

/** A number is read as a `double`, as older engines cannot read a `float`. */
export const CPP_TYPES: Record<FieldType, string> = {
  string: "FString",
  int: "int32",
  float: "double",
  bool: "bool",
  object: "TSharedPtr<FJsonObject>",
};

/** As in the names of `FJsonObject`'s getters and setters. */
export const JSON_TYPES = { string: "String", int: "Number", float: "Number", bool: "Bool", object: "Object" };

export const CPP_RESERVED =
  `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t
class compl concept const consteval constexpr constinit const_cast continue co_await co_return co_yield decltype default
delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable
namespace new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires
return short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try typedef
typeid typename union unsigned using virtual void volatile wchar_t while xor xor_eq int32 uint8 check ensure verify errno
Super ThisClass MoveTemp MakeShared LexTryParseString CreateSimpleResponse`.split(/\s+/);

/** Whether a name may be a macro's or an engine type's. */
export const looksReserved = (name: string): boolean => /^([A-Z][A-Z\d_]+|[FTE][A-Z][a-z]\w*|FUTF8ToTCHAR)$/.test(name);

/** A second question mark is escaped, to avoid trigraphs. */
export const textLiteral = (text: string): string =>
  `TEXT("${escaped(text).replace(/(?<=\?)\?(?=[=/'()!<>-])/g, "\\?")}")`;

/** A local of the field's type that holds its default. */
export function localDeclaration({ type, array, default: value }: RpcField, name: string): string {
  if (array) return `TArray<${CPP_TYPES[type]}> ${name};`;
  const number = String(value ?? 0);
  const initial = {
    string: value === undefined ? null : textLiteral(String(value)),
    int: number,
    float: /[.e]/.test(number) ? number : `${number}.0`,
    bool: String(value ?? false),
    object: null,
  }[type];
  return `${CPP_TYPES[type]} ${name}${initial === null ? "" : ` = ${initial}`};`;
}
