import { rpcSource, SIGNATURE } from "../../support/snippets.js";
import { game } from "../game.js";
import { ruleCases } from "../rule-cases.js";

const guarded = ["Jump", "Duck"].map((name) => ({ name, guarded: true }));

ruleCases(
  "unguarded-route",
  {
    "one hook of three": [[...guarded, {}], "OnWarp", "2 of the 3 hooks"],
  },
  {
    "one hook of two": [guarded[0], {}],
    "RegisterRPC, which wraps the handler itself": [
      ...guarded,
      { hook: (call) => call.replace("RegisterHttpCallback", "RegisterRPC") },
    ],
    "a handler that is wrapped in a local": [
      ...guarded,
      {
        binding: "Bound",
        hook: (call) =>
          `auto Bound = CreateRouteHandle(FHttpRequestHandler::CreateUObject(this, &UGameRpcs::OnWarp));\n${call}`,
      },
    ],
    "a lambda around a wrapped handler": [
      ...guarded,
      {
        binding: `FHttpRequestHandler::CreateLambda([Inner](${SIGNATURE}) { return Inner.Execute(Request, OnComplete); })`,
        hook: (call) =>
          `auto Inner = CreateRouteHandle(FHttpRequestHandler::CreateUObject(this, &UGameRpcs::OnWarp));\n${call}`,
      },
    ],
    "a hook of another class": {
      ...game(...guarded, { hook: false }),
      "Source/Game/Other.cpp": rpcSource("Warp").replaceAll("UGameRpcs", "UOther"),
    },
  },
);
