import { game, JSON_BODY, REPLY, reads, readsQuery } from "../game.js";
import { ruleCases } from "../rule-cases.js";

const args = { x: "1" };
const EITHER = `FString X = Request.QueryParams.FindRef(TEXT("x"));
${JSON_BODY}
if (X.IsEmpty() && Json.IsValid()) { Json->TryGetStringField(TEXT("x"), X); }
${REPLY}`;

ruleCases(
  "wrong-transport",
  {
    "a body to a GET": [[{ verbs: ["GET"], body: reads("x"), args }], "SendWarp", "gets 400"],
    "a body to a handler that reads the query, and no missing argument": [
      [{ declares: ["x:int"], body: readsQuery("x"), args }],
      "SendWarp",
      "only the query",
    ],
    "a query to a handler that reads the body": [
      [{ body: reads("x"), args, query: true }],
      "SendWarp",
      "only the body",
    ],
  },
  {
    "a GET with no arguments": [{ verbs: ["GET"] }],
    "the query to a POST that reads it": [{ body: readsQuery("x"), args, query: true }],
    "a handler that takes either": [
      { body: EITHER, args },
      { name: "Jump", body: EITHER, args, query: true },
    ],
    "a project's own client": [
      {
        verbs: ["GET"],
        body: readsQuery("x"),
        wrapper: 'Target.CallRpc("Warp", new Dictionary<string, object> { { "x", 1 } });',
      },
    ],
    "a forwarder that picks the transport by the verb": {
      ...game({
        verbs: ["GET"],
        body: readsQuery("x"),
        wrapper: 'Wire.Send(Target, "Warp", new Dictionary<string, object> { ["x"] = 1 });',
      }),
      "Build/Scripts/Wire.cs": `static class Wire { public static void Send(RpcTarget T, string Name, Dictionary<string, object> Args) {
  if (T.VerbOf(Name) == "GET") RpcExecutor.CallRPCWithUrlParams(T, Name, Args); else RpcExecutor.CallRpc(T, Name, InArgs: Args); } }`,
    },
  },
);
