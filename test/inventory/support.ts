// Links source text in memory, the way a scan does once every file is loaded.
import { analyze } from "../../src/analyzers/analyze.js";
import { HeaderMacros } from "../../src/analyzers/cpp/header-macros.js";
import { Linker } from "../../src/inventory/link.js";
import type { LinkOptions, Shape } from "../../src/inventory/types.js";
import { SIGNATURE } from "../support/snippets.js";

export { SIGNATURE };
export const FILE = "Source/Game/GameRpcs.cpp";
export const POST = "EHttpServerRequestVerbs::VERB_POST";
export const OK = "OnComplete(CreateSimpleResponse(true)); return true;";

export const OPTIONS: LinkOptions = {
  contexts: [
    { name: "AlwaysOn", fileSuffix: "_Core" },
    { name: "InGame", fileSuffix: "_Client" },
    { name: "FrontEnd", fileSuffix: "_Client" },
    { name: "Server", fileSuffix: "_Server" },
  ],
  registerFunctions: new Map(),
  callFunctions: new Map(),
  includeEngine: false,
  routes: false,
  replies: true,
  callers: true,
};

export function link(sources: Record<string, string>, options: Partial<LinkOptions> = {}) {
  const languageOf = (file: string) => (file.endsWith(".cs") ? "csharp" : "cpp");
  const files = new Map(Object.entries(sources).map(([file, text]) => [file, analyze(text, languageOf(file))]));
  const macros = new HeaderMacros(files);
  for (const [file, text] of Object.entries(sources)) {
    const used = macros.usedBy(file, text);
    if (used.length > 0) files.set(file, analyze(text, "cpp", used));
  }
  const { inventory, unresolved } = new Linker({ ...OPTIONS, ...options }).link(files);
  return { ...inventory, unresolved: unresolved.map(({ kind, name }) => `${kind} ${name}`) };
}

export const bind = (name: string) => `FHttpRequestHandler::CreateUObject(this, &UGameRpcs::${name})`;
export const handler = (name: string, body = OK) => `bool UGameRpcs::${name}(${SIGNATURE})\n{\n${body}\n}\n`;
export const hook = (name: string, binding = bind("OnIt"), rest = "") =>
  `RegisterHttpCallback(TEXT("${name}"), FHttpPath("/${name.toLowerCase()}"), ${POST}, ${binding}, true${rest});`;
/** The registrations start on line 3. */
export const registering = (registrations: string, below = handler("OnIt")) =>
  `void UGameRpcs::RegisterAlwaysOnHttpCallbacks()\n{\n${registrations}\n}\n${below}`;

/** What a handler does. Its body starts on line 3. */
export function behaviourOf(body: string, below = "", others: Record<string, string> = {}) {
  const { rpcs } = link({ [FILE]: handler("OnIt", body) + registering(hook("It"), below), ...others });
  const behaviour = rpcs[0]?.endpoint?.behaviour;
  if (!behaviour) throw new Error("The handler was not found");
  return behaviour;
}

/**
 * A shape on one line: `{a:string b:[integer]}`, with `=` before a default, an enum's values in round brackets, JSON
 * that a string holds in angle brackets, `*` for a map's values and `...` for more fields.
 */
export function spell(shape: Shape | null): string {
  if (!shape) return "nothing";
  if (shape.kind === "unknown") return "unknown";
  if (shape.kind === "array") return `[${spell(shape.element)}]`;
  if (shape.kind === "leaf") {
    const values = shape.enum ? `(${shape.enum.values.join("|")})` : "";
    const json = shape.json ? `<${spell(shape.json)}>` : "";
    return `${shape.type}${values}${json}${"default" in shape ? `=${JSON.stringify(shape.default)}` : ""}`;
  }
  const more = shape.rest ? [`*:${spell(shape.rest)}`] : shape.open ? ["..."] : [];
  return `{${[...[...shape.fields].map(([key, field]) => `${key}:${spell(field)}`), ...more].join(" ")}}`;
}

/** What a handler reads, with `!` after the name of a required parameter. `Body` is the parsed body. */
export function readsOf(code: string, header = "") {
  const body = `auto Body = GetJsonObjectFromRequestBody(Request.Body); ${code} ${OK}`;
  const refuse = "{ OnComplete(CreateSimpleResponse(false)); return true; }";
  const { reads } = behaviourOf(body.replaceAll("REFUSE", refuse), "", { "Source/Game/Types.h": header });
  return reads.map(({ name, required, shape }) => `${name}${required ? "!" : ""}:${spell(shape)}`).join(" ");
}

/** The reply of a handler whose code leaves its JSON in `Text`, or in the object `Json`. */
export function replyOf(code: string, header = "") {
  const serialize = code.includes("Text")
    ? ""
    : "FJsonSerializer::Serialize(Json, TJsonWriterFactory<>::Create(&Text));";
  const body = `FString Text; auto Json = MakeShared<FJsonObject>(); ${code} ${serialize}
    OnComplete(FHttpServerResponse::Create(Text, TEXT("application/json"))); return true;`;
  return spell(behaviourOf(body, "", { "Source/Game/Types.h": header }).reply);
}
