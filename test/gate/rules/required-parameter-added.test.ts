import { REPLY, reads } from "../game.js";
import { ruleCases } from "../rule-cases.js";

const takes = (...declares: string[]) => ({ declares, body: reads("x"), args: { x: "1" } });
const inPath = (name: string) => ({
  path: `/warp/:${name}`,
  body: `Use(Request.PathParams[TEXT("${name}")]);\n${REPLY}`,
});

ruleCases(
  "required-parameter-added",
  {
    "a new declared one": [{ before: [{}], after: [takes("x:int")] }, "RegisterHttpCallback", "which is new"],
    "a new read without a guard": [{ before: [{}], after: [takes()] }, "RegisterHttpCallback", '"x"'],
    "one that was optional": [
      { before: [takes("x:int?")], after: [takes("x:int")] },
      "RegisterHttpCallback",
      "was optional",
    ],
  },
  {
    "a new optional one": { before: [{}], after: [takes("x:int?")] },
    "a new RPC": { before: [{ name: "Jump" }], after: [{ name: "Jump" }, takes("x:int")] },
    "a descriptor for what was required all along": {
      before: [takes()],
      after: [takes("x:float")].map((spec) => ({ ...spec, args: { x: "1f" } })),
    },
    "a read that moves from unscanned code into the handler": {
      before: [{ body: `Cheats::Apply(Request);\n${REPLY}` }],
      after: [takes()],
    },
    "a renamed path parameter": { before: [inPath("id")], after: [inPath("botId")] },
  },
);
