// The three layers of planned RPCs, as source text.
import { includeOf } from "./game-code.js";
import type { PlannedClass, PlannedRpc } from "./rpc-plan.js";

const SIGNATURE = "(const FHttpServerRequest& Request, const FHttpResultCallback& OnComplete)";
const CSHARP_TYPES = { number: "float", integer: "int", string: "string", bool: "bool" };
const SETTERS = { number: "Number", integer: "Number", string: "String", bool: "Bool" };

const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const lines = (depth: number, texts: string[]): string =>
  texts.map((text) => `${"\t".repeat(depth)}${text}\n`).join("");

function registerFunctionOf({ context }: PlannedClass): string {
  return `Register${context}HttpCallbacks`;
}

function hook({ name, parameters, isNamedElsewhere }: PlannedRpc, owner: PlannedClass): string {
  const descriptors = parameters.map(
    ({ key, type }, index) =>
      `FExternalRpcArgumentDesc(TEXT("${key}"), TEXT("${type}"), TEXT("The ${key} to use")${index > 0 ? ", true" : ""})`,
  );
  const binding =
    owner.binding === "delegate"
      ? `FHttpRequestHandler::CreateUObject(this, &ThisClass::Http${name}Command)`
      : `[WeakThis]${SIGNATURE}
		{
			if (!WeakThis.IsValid()) { return false; }
			return WeakThis->Http${name}Command(Request, OnComplete);
		}`;
  return `
	RegisterHttpCallback(${isNamedElsewhere ? `RpcNames::${name}` : `FName(TEXT("${name}"))`}, FHttpPath("/${name.toLowerCase()}"), EHttpServerRequestVerbs::VERB_POST,
		CreateRouteHandle(${binding}),
		true, TEXT("Gameplay"), TEXT("raw"), { ${descriptors.join(", ")} });
`;
}

function requestCode({ parameters }: PlannedRpc): string[] {
  return parameters.flatMap(({ key, cpp, initial, field }, index) => {
    const read = `Body->TryGet${field}Field(TEXT("${key}"), ${capital(key)})`;
    const variable = `${cpp} ${capital(key)} = ${initial};`;
    if (index > 0) return [variable, `${read};`];
    return [
      "TSharedPtr<FJsonObject> Body = GetJsonObjectFromRequestBody(Request.Body);",
      variable,
      `if (!Body.IsValid() || !${read})`,
      "{",
      `\treturn Refuse(OnComplete, TEXT("${key} is missing"));`,
      "}",
    ];
  });
}

function replyCode({ reply, fields, game, hasUnknownField }: PlannedRpc): string[] {
  const send = 'OnComplete(FHttpServerResponse::Create(Text, TEXT("application/json")));';
  switch (reply) {
    case "simple":
      return ["OnComplete(CreateSimpleResponse(true));"];
    case "writer":
      return [
        "FString Text;",
        "TSharedRef<TJsonWriter<>> Writer = TJsonWriterFactory<>::Create(&Text);",
        "Writer->WriteObjectStart();",
        ...fields.map(({ key, name }) => `Writer->WriteValue(TEXT("${key}"), Game->${name}());`),
        ...(hasUnknownField
          ? ['Writer->WriteValue(TEXT("extra"), GetWorld()->GetGameState()->GetState().GetCount());']
          : []),
        "Writer->WriteObjectEnd();",
        "Writer->Close();",
        send,
      ];
    case "object":
      return [
        "TSharedRef<FJsonObject> Reply = MakeShared<FJsonObject>();",
        ...fields.map(({ key, name, type }) => `Reply->Set${SETTERS[type]}Field(TEXT("${key}"), Game->${name}());`),
        "SendJson(Reply, OnComplete);",
      ];
    case "struct":
      return [
        `const F${game.name}State State = Game->GetState();`,
        "FString Text;",
        "FJsonObjectConverter::UStructToJsonObjectString(State, Text);",
        send,
      ];
  }
}

function endpoint(rpc: PlannedRpc, owner: PlannedClass): string {
  const has = (key: string): boolean => rpc.parameters.some((parameter) => parameter.key === key);
  const body = [
    ...requestCode(rpc),
    `U${rpc.game.name}* Game = U${rpc.game.name}::Get(this);`,
    "if (!Game || !Game->IsReady())",
    "{",
    '\treturn Refuse(OnComplete, TEXT("The game is not ready"));',
    "}",
    `Game->${rpc.action}(${has("reason") ? "Reason" : "GetName()"}${has("amount") ? ", Amount" : ""});`,
    ...replyCode(rpc),
    "return true;",
  ];
  return `\nbool U${owner.name}::Http${rpc.name}Command${SIGNATURE}\n{\n${lines(1, body)}}\n`;
}

export function rpcHeader(owner: PlannedClass): string {
  const declarations = owner.rpcs.flatMap(({ name, action }) => [
    `/** Runs ${action} in the game. */`,
    `bool Http${name}Command${SIGNATURE};`,
  ]);
  return `#pragma once

#include "ExternalRpcRegistrationComponent.h"
#include "${owner.name}.generated.h"

UCLASS()
class STUDIO_API U${owner.name} : public UExternalRpcRegistrationComponent
{
	GENERATED_BODY()

public:
	void ${registerFunctionOf(owner)}();

private:
${lines(1, declarations)}};
`;
}

/** Every file has its own `Refuse` and `SendJson`. */
export function rpcSource(owner: PlannedClass): string {
  return `#include "Automation/${owner.name}.h"
#include "Automation/RpcNames.h"
${[...new Set(owner.rpcs.map(({ game }) => includeOf(game)))].join("\n")}
#include "HttpServerResponse.h"

#if WITH_RPC_REGISTRY

static bool Refuse(const FHttpResultCallback& OnComplete, const FString& Message)
{
	OnComplete(FHttpServerResponse::Error(EHttpServerResponseCodes::BadRequest, TEXT("refused"), Message));
	return true;
}

static void SendJson(const TSharedRef<FJsonObject>& Reply, const FHttpResultCallback& OnComplete)
{
	FString Text;
	FJsonSerializer::Serialize(Reply, TJsonWriterFactory<>::Create(&Text));
	OnComplete(FHttpServerResponse::Create(Text, TEXT("application/json")));
}

void U${owner.name}::${registerFunctionOf(owner)}()
{
	TWeakObjectPtr<U${owner.name}> WeakThis(this);
${owner.rpcs.map((rpc) => hook(rpc, owner)).join("")}}
${owner.rpcs.map((rpc) => endpoint(rpc, owner)).join("")}
#endif
`;
}

/** The start-up code. It contains no anchor word, so the gate has to search for it. */
export function startUpSource(owners: PlannedClass[]): string {
  const calls = owners.map((owner) => `NewObject<U${owner.name}>(this)->${registerFunctionOf(owner)}();`);
  const includes = owners.map(({ name }) => `#include "Automation/${name}.h"`);
  return `${lines(0, includes)}\nvoid UStudioGameInstance::Init()\n{\n${lines(1, calls)}}\n`;
}

export function cppNames(rpcs: PlannedRpc[]): string {
  const constants = rpcs.map(({ name }) => `static const FName ${name}(TEXT("${name}"));`);
  return `#pragma once\n\nnamespace RpcNames\n{\n${lines(1, constants)}}\n`;
}

export function csharpNames(rpcs: PlannedRpc[]): string {
  const constants = rpcs.map(({ name }) => `public const string ${name} = "${name}";`);
  return `namespace Studio\n{\n\tpublic static class RpcNames\n\t{\n${lines(2, constants)}\t}\n}\n`;
}

function wrapper({ name, parameters, fields, isNamedElsewhere }: PlannedRpc): string {
  const call = `RpcExecutor.CallRpc(Target, ${isNamedElsewhere ? `RpcNames.${name}` : `"${name}"`}, InArgs: Args)`;
  const signature = ["RpcTarget Target", ...parameters.map(({ key, type }) => `${type} ${capital(key)}`)].join(", ");
  const members = fields.map(({ key, type }) => `\tpublic ${CSHARP_TYPES[type]} ${capital(key)} { get; set; }`);
  const hasFields = fields.length > 0;
  return `\n${lines(2, [
    ...(hasFields ? [`public class ${name}Response`, "{", ...members, "}"] : []),
    `public static ${hasFields ? `${name}Response` : "HttpResponseMessage"} ${name}(${signature})`,
    "{",
    "\tDictionary<string, object> Args = new Dictionary<string, object>();",
    ...parameters.map(({ key }) => `\tArgs.Add("${key}", ${capital(key)});`),
    ...(hasFields
      ? [
          `\tHttpResponseMessage Response = ${call};`,
          `\treturn JsonConvert.DeserializeObject<${name}Response>(Response.Content.ReadAsStringAsync().Result);`,
        ]
      : [`\treturn ${call};`]),
    "}",
  ])}`;
}

export function librarySource(name: string, rpcs: PlannedRpc[]): string {
  return `using System.Collections.Generic;
using System.Net.Http;
using Gauntlet;
using Newtonsoft.Json;

namespace Studio
{
	public static class ${name}
	{${rpcs.map(wrapper).join("")}	}
}
`;
}
