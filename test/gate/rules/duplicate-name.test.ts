import { game, type RpcSpec } from "../game.js";
import { ruleCases } from "../rule-cases.js";

const under = (...tests: string[]) =>
  tests.map((test): RpcSpec => ({ hook: (call) => `#if ${test}\n${call}\n#endif` }));

ruleCases(
  "duplicate-name",
  {
    "twice in one context": [[{}, {}], "OnWarp2", "already registered"],
    "three times, once": [[{}, {}, {}], "OnWarp2", "already registered"],
    "two switches that can both be on": [
      under("WITH_CHEATS || PLATFORM_MAC", "PLATFORM_ANDROID"),
      "OnWarp2",
      "active at once",
    ],
    "another letter case": [[{}, { name: "WARP" }], "OnWARP", "ignores case"],
    "AlwaysOn and another": [[{ context: "AlwaysOn" }, { context: "Server" }], "OnWarp2", "active at once"],
    "one function with no context": [[{ context: "Qa" }, { context: "Qa" }], "OnWarp2", "active at once"],
  },
  {
    "two contexts that are never active at once": [{}, { context: "FrontEnd" }],
    "two functions with no context": [{ context: "Qa" }, { context: "Demo" }],
    "the arms of an #if": [
      { hook: (call) => `#if WITH_EDITOR\n${call}` },
      { hook: (call) => `#else\n${call}\n#endif` },
    ],
    "the arms of an if": [
      { hook: (call) => `if (IsRunningGame()) { ${call} }` },
      { hook: (call) => `else { ${call} }` },
    ],
    "two platforms": under("PLATFORM_WINDOWS", "WITH_CHEATS && PLATFORM_ANDROID"),
    "a comparison and its opposite": under("ENGINE_MINOR_VERSION >= 4", "ENGINE_MINOR_VERSION < 4"),
    "a condition and its opposite": [
      { hook: (call) => `if (IsRunningGame()) { ${call} }` },
      { hook: (call) => `if (!IsRunningGame()) { ${call} }` },
    ],
    "functions that are called in the arms of an #if": {
      ...game({ context: "InGameOld" }, { context: "InGameNew" }),
      "Source/Game/Start.cpp":
        "void Start(UGameRpcs* Rpcs) {\n#if OLD\nRpcs->RegisterInGameOldHttpCallbacks();\n#else\nRpcs->RegisterInGameNewHttpCallbacks();\n#endif\n}",
    },
  },
);
