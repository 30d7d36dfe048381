import { JSON_BODY, REPLY, reads } from "../game.js";
import { ruleCases } from "../rule-cases.js";

ruleCases(
  "undeclared-parameter",
  {
    "a second key": [
      [{ declares: ["x:int"], body: reads("x", "y"), args: { x: "1", y: "2" } }],
      'TEXT("y")',
      'reads "y"',
    ],
  },
  {
    "a registration that declares nothing": [{ body: reads("x"), args: { x: "1" } }],
    "another letter case": [{ declares: ["x:int"], body: reads("X"), args: { x: "1" } }],
    "a path parameter": [
      { path: "/warp/:id", declares: ["x:int?"], body: `Use(Request.PathParams[TEXT("id")]);\n${reads("x")}` },
    ],
    "a field of a declared object": [
      {
        declares: ["at:object?"],
        body: `${JSON_BODY}\nUse(Json->GetObjectField(TEXT("at"))->GetNumberField(TEXT("x")));\n${REPLY}`,
      },
    ],
  },
);
