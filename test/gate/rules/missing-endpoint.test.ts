import { SIGNATURE } from "../../support/snippets.js";
import { game, REPLY } from "../game.js";
import { ruleCases } from "../rule-cases.js";

ruleCases(
  "missing-endpoint",
  {
    "a declaration alone": [[{ body: false }], "RegisterHttpCallback", "UGameRpcs::OnWarp"],
    "the handler of a second hook": [[{}, { context: "FrontEnd", body: false }], "OnWarp2", "no body"],
  },
  {
    "a body in another file": {
      ...game({ body: false }),
      "Source/Other/Far.cpp": `bool UGameRpcs::OnWarp(${SIGNATURE}) { ${REPLY} }`,
    },
    "a handler that an unscanned base class may have": {
      ...game({ body: false }),
      "Source/Game/GameRpcs.h": "class UGameRpcs : public UStudioRpcs { void RegisterInGameHttpCallbacks(); };",
    },
    "a lambda": [{ body: false, binding: `FHttpRequestHandler::CreateLambda([](${SIGNATURE}) { ${REPLY} })` }],
  },
);
