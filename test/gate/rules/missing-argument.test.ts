import { game, JSON_BODY, REFUSE, REPLY, reads, readsQuery } from "../game.js";
import { ruleCases } from "../rule-cases.js";

ruleCases(
  "missing-argument",
  {
    "a declared parameter": [[{ declares: ["x:int"], body: reads("x") }], "SendWarp", 'never sends "x"'],
    "a key that is read without a guard": [[{ body: reads("x") }], "SendWarp", 'Add "x"'],
    "a key that is refused when absent": [
      [{ body: `${JSON_BODY}\nif (!Json->HasField(TEXT("x"))) { ${REFUSE} }\n${REPLY}` }],
      "SendWarp",
      '"x"',
    ],
    "a declared name in another case": [
      [{ declares: ["zoneId:int"], body: reads("zoneId"), args: { ZoneId: "1" } }],
      "SendWarp",
      'Rename "ZoneId" to "zoneId"',
    ],
    "a key in the body that the query must contain": [
      [
        {
          body: `${JSON_BODY}\nUse(Json->GetNumberField(TEXT("x")));\nif (!Request.QueryParams.Contains(TEXT("y"))) { ${REFUSE} }\n${REPLY}`,
          args: { x: "1", y: "2" },
        },
      ],
      "SendWarp",
      "in the query",
    ],
  },
  {
    "a key that the handler fills in": [
      { body: reads("x").replace("Use(", 'if (!Json->HasField(TEXT("x"))) Json->SetNumberField(TEXT("x"), 1);\nUse(') },
    ],
    "arguments that another object may fill": [
      {
        body: reads("x"),
        wrapper:
          'var A = new Dictionary<string, object>(); new Preset(A).Fill(); RpcExecutor.CallRpc(Target, "Warp", InArgs: A);',
      },
    ],
    "an optional parameter": [{ declares: ["x:int?"], body: reads("x") }],
    "a guarded read": [{ body: `${JSON_BODY}\nint32 X = 1;\nJson->TryGetNumberField(TEXT("x"), X);\n${REPLY}` }],
    "an undeclared key in another case": [{ body: reads("PlayerID"), args: { playerId: "1" } }],
    "a declared name in another case in the query": [
      { declares: ["zoneId:int"], body: readsQuery("zoneId"), args: { ZONEID: "1" }, query: true },
    ],
    "a key that is sent sometimes": [
      {
        body: reads("x"),
        wrapper:
          'var A = new Dictionary<string, object>(); if (Flag) A["x"] = 1; RpcExecutor.CallRpc(Target, "Warp", InArgs: A);',
      },
    ],
    "arguments from unscanned code": [
      { body: reads("x"), wrapper: 'RpcExecutor.CallRpc(Target, "Warp", InArgs: Presets.Load());' },
    ],
    "a path parameter": [{ path: "/warp/:id", body: `Use(Request.PathParams[TEXT("id")]);\n${REPLY}` }],
    "a key that only one of two hooks needs": [{ body: reads("x") }, { context: "FrontEnd" }],
    "descriptors that are not known": [{ declares: "LoadDescriptors()", body: reads("x") }],
    "a forwarder with a variant for calls without arguments": {
      ...game({
        body: reads("x"),
        wrapper: 'Wire.Send(Target, "Warp", new Dictionary<string, object> { ["x"] = 1 });',
      }),
      "Build/Scripts/Wire.cs": `static class Wire { public static void Send(RpcTarget T, string Name, Dictionary<string, object> Args) {
  if (Args?.Any() != true) RpcExecutor.CallRpc(T, Name); else RpcExecutor.CallRpc(T, Name, InArgs: Args); } }`,
    },
    "a key for another route of the handler": [
      { body: `${JSON_BODY}\nif (IsJump(Request.RelativePath)) Use(Json->GetNumberField(TEXT("x")));\n${REPLY}` },
    ],
  },
);
