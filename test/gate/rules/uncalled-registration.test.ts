import { CPP, game } from "../game.js";
import { ruleCases } from "../rule-cases.js";

const START = "Source/Game/Start.cpp";
const HEADER = "Source/Game/GameRpcs.h";
const started = (text: string) => ({ ...game({}), [START]: text });
const declared = (text: string) => ({ ...started(""), [HEADER]: `class UGameRpcs : public UObject\n{\n${text}\n};` });

ruleCases(
  "uncalled-registration",
  {
    "a function that nothing calls": [started(""), "::RegisterInGameHttpCallbacks", "which registers Warp"],
    "a function of several RPCs, once": [
      { ...game({}, { name: "Jump" }), [START]: "" },
      "::RegisterInGameHttpCallbacks",
      "2 RPCs",
    ],
    "a call that is commented out": [
      started("// Rpcs->RegisterInGameHttpCallbacks();"),
      "::RegisterInGameHttpCallbacks",
      "Nothing calls",
    ],
  },
  {
    "a function that is bound to a delegate": started(
      "void Start() { OnMatch.AddUObject(Rpcs, &UGameRpcs::RegisterInGameHttpCallbacks); }",
    ),
    "an override": declared("virtual void RegisterInGameHttpCallbacks() override;"),
    "a UFUNCTION": declared("UFUNCTION(BlueprintCallable)\nvoid RegisterInGameHttpCallbacks();"),
    "a declaration outside the scanned files": { ...started(""), [HEADER]: "" },
    "the body of a UFUNCTION": {
      ...declared("void RegisterInGameHttpCallbacks_Implementation();"),
      [CPP]: String(game({})[CPP]).replace("HttpCallbacks", "HttpCallbacks_Implementation"),
    },
  },
);
