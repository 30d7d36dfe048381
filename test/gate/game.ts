// Small projects in which each RPC is correct unless a test says otherwise.
import { type CheckOptions, checkRpcs } from "../../src/api/check.js";
import { project, type Tree } from "../support/project.js";
import { SIGNATURE } from "../support/snippets.js";

export const CPP = "Source/Game/GameRpcs.cpp";
export const CS = "Build/Scripts/GameCalls.cs";
export const REPLY = "OnComplete(CreateSimpleResponse(true));\nreturn true;";
export const REFUSE = "OnComplete(CreateSimpleResponse(false)); return true;";
export const JSON_BODY = "TSharedPtr<FJsonObject> Json = GetJsonObjectFromRequestBody(Request.Body);";

export interface RpcSpec {
  name?: string;
  /** Part of the register function's name. */
  context?: string;
  /** C++ for the name. */
  written?: string;
  path?: string;
  verbs?: string[];
  /** `name:type`, with `?` after an optional one; or C++ for the whole list. */
  declares?: string[] | string;
  binding?: string;
  guarded?: boolean;
  /** Rewrites the registration, or with false leaves it out. */
  hook?: false | ((statement: string) => string);
  /** The handler's body; false leaves only its declaration. */
  body?: string | false;
  /** Keys and their C# values. */
  args?: Record<string, string>;
  query?: boolean;
  /** The wrapper's body; false leaves the wrapper out. */
  wrapper?: string | false;
  /** The members of the class that the reply is read into. */
  response?: string;
}

/** Statements that read body keys without a guard, then reply. */
export const reads = (...keys: string[]) =>
  [JSON_BODY, ...keys.map((key) => `Use(Json->GetNumberField(TEXT("${key}")));`), REPLY].join("\n");

export const readsQuery = (key: string) => `Use(Request.QueryParams.FindRef(TEXT("${key}")));\n${REPLY}`;

/** Statements that reply with what these statements put in `Out`. */
export const replies = (...statements: string[]) =>
  [
    "TSharedRef<FJsonObject> Out = MakeShared<FJsonObject>();",
    ...statements,
    "FString Text;",
    "FJsonSerializer::Serialize(Out, TJsonWriterFactory<>::Create(&Text));",
    'OnComplete(FHttpServerResponse::Create(Text, TEXT("application/json")));',
    "return true;",
  ].join("\n");

function descriptor(written: string) {
  const [name, type] = written.replace("?", "").split(":");
  return `FExternalRpcArgumentDesc(TEXT("${name}"), TEXT("${type}"), TEXT("About")${written.endsWith("?") ? ", true" : ""})`;
}

function hookOf(spec: RpcSpec, handler: string) {
  const { name = "Warp", written = `TEXT("${name}")`, path = `/${name.toLowerCase()}`, declares = [] } = spec;
  const verbs = (spec.verbs ?? ["POST"]).map((verb) => `EHttpServerRequestVerbs::VERB_${verb}`).join(" | ");
  const bound = spec.binding ?? `FHttpRequestHandler::CreateUObject(this, &UGameRpcs::${handler})`;
  const list = typeof declares === "string" ? declares : `{ ${declares.map(descriptor).join(", ")} }`;
  const binding = spec.guarded ? `CreateRouteHandle(${bound})` : bound;
  const statement = `RegisterHttpCallback(${written}, FHttpPath(TEXT("${path}")), ${verbs}, ${binding}, true, TEXT("World"), TEXT("raw"), ${list});`;
  return spec.hook === false ? "" : (spec.hook?.(statement) ?? statement);
}

function wrapperOf({ name = "Warp", args = {}, query, wrapper, response }: RpcSpec, method: string) {
  const entries = Object.entries(args).map(([key, value]) => `{ "${key}", ${value} }`);
  const call = query ? `CallRPCWithUrlParams(Target, "${name}", Args)` : `CallRpc(Target, "${name}", InArgs: Args)`;
  const lines = [
    `var Args = new Dictionary<string, object> { ${entries.join(", ")} };`,
    `var Reply = RpcExecutor.${call};`,
    response ? `JsonConvert.DeserializeObject<${method}Reply>(Reply.Content.ReadAsStringAsync().Result);` : "",
  ];
  const type = response ? `public class ${method}Reply { ${response} }\n` : "";
  return `${type}public static void ${method}(RpcTarget Target, bool Flag)\n{\n${wrapper ?? lines.join("\n")}\n}`;
}

export function game(...specs: RpcSpec[]): Tree {
  const registers = new Map<string, string[]>();
  const handlers: string[] = [];
  const wrappers: string[] = [];
  const declarations: string[] = [];
  const uses = new Map<string, number>();
  for (const spec of specs) {
    const word = (spec.name ?? "Warp").replace(/\W/g, "");
    const stem = word + (uses.get(word) ?? "");
    uses.set(word, (uses.get(word) ?? 1) + 1);
    const register = `Register${spec.context ?? "InGame"}HttpCallbacks`;
    registers.set(register, [...(registers.get(register) ?? []), hookOf(spec, `On${stem}`)]);
    declarations.push(`bool On${stem}(${SIGNATURE});`);
    if (spec.body !== false) handlers.push(`bool UGameRpcs::On${stem}(${SIGNATURE})\n{\n${spec.body ?? REPLY}\n}`);
    if (spec.wrapper !== false) wrappers.push(wrapperOf(spec, `Send${stem}`));
  }
  const names = [...registers.keys()];
  const members = [...names.map((name) => `void ${name}();`), ...declarations].join("\n");
  const functions = [...registers].map(([name, hooks]) => `void UGameRpcs::${name}()\n{\n${hooks.join("\n")}\n}`);
  return {
    "Game.uproject": "{}",
    "Source/Game/GameRpcs.h": `class UGameRpcs : public UExternalRpcRegistrationComponent\n{\n${members}\n};\n`,
    [CPP]: `#include "GameRpcs.h"\n${[...functions, ...handlers].join("\n")}\n`,
    "Source/Game/Start.cpp": `void Start(UGameRpcs* Rpcs)\n{\n${names.map((name) => `Rpcs->${name}();`).join("\n")}\n}\n`,
    [CS]: `public static class GameCalls\n{\n${wrappers.join("\n")}\n}\n`,
  };
}

export async function findingsIn(tree: Tree, options: CheckOptions = {}) {
  return (await checkRpcs({ root: project(tree).dir, cache: false, jobs: 1, ...options })).findings;
}

export const brief = (findings: { rule: string; rpc: string | null }[]) =>
  findings.map(({ rule, rpc }) => `${rule} ${rpc}`).sort();
