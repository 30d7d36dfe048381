import { JSON_BODY, REPLY, reads } from "../game.js";
import { ruleCases } from "../rule-cases.js";

ruleCases(
  "unknown-argument",
  {
    "a key that nothing reads": [[{ args: { x: "1" } }], "SendWarp", 'sends "x"'],
    "a misspelt optional key": [
      [{ declares: ["speed:int?"], body: reads("speed"), args: { sped: "1" } }],
      "SendWarp",
      'Did you mean "speed"?',
    ],
  },
  {
    "another letter case": [{ body: reads("x"), args: { X: "1" } }],
    "a request that is passed to unscanned code": [{ body: `Cheats::Apply(Request);\n${REPLY}`, args: { x: "1" } }],
    "a parsed body that is passed to unscanned code": [
      { body: `${JSON_BODY}\nCheats::Apply(Json);\n${REPLY}`, args: { x: "1" } },
    ],
    "descriptors that are not known": [{ declares: "LoadDescriptors()", args: { x: "1" } }],
    "a path parameter": [{ path: "/warp/:id", args: { id: "1" } }],
  },
);
