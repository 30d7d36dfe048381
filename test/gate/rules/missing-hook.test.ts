import { SIGNATURE } from "../../support/snippets.js";
import { game } from "../game.js";
import { ruleCases } from "../rule-cases.js";

const ORPHAN = `bool UOld::HttpLeaveCommand(${SIGNATURE}) { return true; }`;

ruleCases(
  "missing-hook",
  {
    "a name that nothing registers, with similar names suggested": [
      [{}, { name: "warp", hook: false }],
      "Sendwarp",
      'Did you mean "Warp"?',
    ],
    "two wrappers of one name once": [[{ hook: false }, { hook: false }], "SendWarp(", "nothing registers"],
    "a handler that nothing registers": [
      { ...game({}), "Source/Game/Old.cpp": ORPHAN },
      "HttpLeaveCommand",
      'no RPC "Leave"',
    ],
    "nothing else about such an RPC": [
      { ...game({}, { name: "Leave", hook: false }), "Source/Game/Old.cpp": ORPHAN },
      "SendLeave",
      "scaffold Leave",
    ],
  },
  {
    "the engine's own RPC": [{}, { name: "ListRegisteredRpcs", hook: false }],
    "a name from a constant": {
      ...game({ written: "WarpName" }),
      "Source/Game/Names.h": 'static const FName WarpName = TEXT("Warp");',
    },
  },
);
