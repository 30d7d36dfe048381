import { game, JSON_BODY, REPLY, reads } from "../game.js";
import { ruleCases } from "../rule-cases.js";

ruleCases(
  "unread-parameter",
  {
    "a parameter that is not read": [
      [{ declares: ["x:int?", "y:int?"], body: reads("x") }],
      "RegisterHttpCallback",
      'declares "y"',
    ],
  },
  {
    "a read in a helper": {
      ...game({ declares: ["x:int?"], body: `${JSON_BODY}\nUse(NumberAt(Json, TEXT("x")));\n${REPLY}` }),
      "Source/Game/Read.h":
        "inline double NumberAt(TSharedPtr<FJsonObject> J, const FString& Key) { return J->GetNumberField(Key); }",
    },
    "a request that is passed to unscanned code": [{ declares: ["x:int?"], body: `Cheats::Apply(Request);\n${REPLY}` }],
    "a test for its presence": [
      { declares: ["x:bool?"], body: `${JSON_BODY}\nUse(Json->HasField(TEXT("X")));\n${REPLY}` },
    ],
    "a body that is passed on as text": [
      {
        declares: ["x:int?"],
        body: `${JSON_BODY}\nFString Text;\nFJsonSerializer::Serialize(Json.ToSharedRef(), TJsonWriterFactory<>::Create(&Text));\nBackend->Send(Text);\n${REPLY}`,
      },
    ],
  },
);
