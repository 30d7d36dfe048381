import { expect, test } from "vitest";
import { brief, findingsIn, game } from "../game.js";
import { ruleCases } from "../rule-cases.js";

ruleCases(
  "unresolved",
  {
    "a hook's name": [
      [{}, { name: "Jump", written: "Settings->NextName()", wrapper: false }],
      "NextName",
      "name of a registration",
    ],
    "a sent name": [
      [{}, { name: "Jump", hook: false, wrapper: "RpcExecutor.CallRpc(Target, Console.ReadLine());" }],
      "ReadLine",
      "SendJump",
    ],
    "a handler, and no missing endpoint": [
      [{ binding: "Factory->MakeHandler()", args: { x: "1" } }],
      "MakeHandler",
      "handler of Warp",
    ],
  },
  {
    "a forwarder": {
      ...game({}),
      "Build/Relay.cs":
        "static class Relay { static void Send(RpcTarget T, string Name) { RpcExecutor.CallRpc(T, Name); } }",
    },
    "a helper that nothing calls": {
      ...game({}),
      "Source/Game/Add.cpp":
        "void UGameRpcs::Add(FName Name, FHttpRequestHandler H) { RegisterHttpCallback(Name, FHttpPath(Name.ToString()), EHttpServerRequestVerbs::VERB_GET, H); }",
    },
  },
);

test("it suppresses no rule for other RPCs", async () => {
  const findings = await findingsIn(game({ written: "Settings->NextName()" }, { name: "Jump", wrapper: false }));
  expect(brief(findings)).toEqual(["RPC001 Warp", "RPC003 Jump", "RPC017 null"]);
});
