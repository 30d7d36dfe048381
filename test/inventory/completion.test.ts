import { expect, test } from "vitest";
import { behaviourOf } from "./support.js";

const REPLY = "OnComplete(CreateSimpleResponse(true));";
const HELPERS = `void Refuse(const FHttpResultCallback& Done) { Done(CreateSimpleResponse(false)); }
  bool Allowed(const FHttpResultCallback& Done) { if (Locked()) { Refuse(Done); return false; } return true; }
  bool Work(const FHttpResultCallback& OnComplete) { if (Busy()) { return true; } ${REPLY} return true; }
  #define REQUIRE(X) do { if (!(X)) { Refuse(OnComplete); return true; } } while (0)`;

/** Each fault with its line in the body. */
function faults(body: string) {
  const found = behaviourOf(body.replaceAll("REPLY", REPLY), "", { "Helpers.h": HELPERS }).faults;
  return found.map(({ kind, place }) => `${kind} ${place.file === "Helpers.h" ? "in the helper" : place.line - 2}`);
}

test.each([
  "if (!Allowed(OnComplete)) return true; REPLY return true;",
  "REQUIRE(GWorld); REQUIRE(Pawn()); REPLY return true;",
  "if (!Mine()) return false; REPLY return true;",
  "const bool bOk = Go(); if (!bOk) Refuse(OnComplete); if (bOk) REPLY return true;",
  "if (IsReady()) REPLY if (!IsReady()) REPLY return true;",
  "if (Pawn == nullptr) REPLY if (IsValid(Pawn)) REPLY return true;",
  "if (Count < 0) REPLY if (Count >= 0 && Count <= 9) REPLY if (Count > 9) REPLY return true;",
  "if (A < B) REPLY if (B <= A) REPLY return true;",
  "if (Items.Num() == 0) REPLY if (!Items.IsEmpty()) REPLY return true;",
  'if (Mode == "a") REPLY if (Mode == "b") REPLY if (Mode != "a" && Mode != "b") REPLY return true;',
  "if (A) REPLY else if (B) REPLY if (!A && !B) REPLY return true;",
  "bool bDone = false; for (auto& X : Xs) { if (X.Fits()) { REPLY bDone = true; break; } } if (!bDone) Refuse(OnComplete); return true;",
  "for (auto& X : Xs) { if (X.Fits()) { REPLY return true; } } Refuse(OnComplete); return true;",
  "switch (Mode()) { case EMode::A: REPLY break; case EMode::B: case EMode::C: REPLY break; } return true;",
  "switch (N) { case 1: REPLY break; default: checkNoEntry(); } return true;",
  "while (true) { if (Poll()) { REPLY break; } } return true;",
  "\n#if WITH_EDITOR\nREPLY\n#else\nRefuse(OnComplete);\n#endif\nreturn true;",
  "\n#if WITH_RPC_REGISTRY\nREPLY\n#endif\nreturn true;",
  "Later([OnComplete] { if (GWorld) REPLY }); return true;",
  "Pending = OnComplete; return true;",
  "Queue.Add({ Id, OnComplete }); return true;",
  "Queue.Enqueue(FJob(OnComplete)); return true;",
  "auto Job = MakeShared<FJob>(); Job->Done = OnComplete; Jobs.Add(Job); return true;",
  "auto Job = MakeShared<FJob>(); Jobs.Add(Job); Job->Done = OnComplete; return true;",
  "auto Finish = [&](bool) { REPLY return true; }; if (A) return Finish(false); return Finish(true);",
  "return Vendor::Handle(Request, OnComplete);",
  "REPLY return Vendor::AlwaysTrue();",
  "try { Go(); REPLY } catch (...) { Refuse(OnComplete); } return true;",
  "ON_SCOPE_EXIT { REPLY }; if (A) return true; return true;",
  "if (A) goto End; REPLY return true; End: REPLY return true;",
  'FString Error; if (A) Error = TEXT("a"); if (!Error.IsEmpty()) { Refuse(OnComplete); } if (!A) REPLY return true;',
])("sound: %s", (body) => {
  expect(faults(body)).toEqual([]);
});

test.each([
  ["if (!GWorld)\nreturn true;\nREPLY return true;", "never-completes 2"],
  ["if (A) REPLY\nreturn true;", "never-completes 2"],
  ["switch (N) { case 1: REPLY break; }\nreturn true;", "never-completes 2"],
  ["for (auto& X : Xs) { REPLY return true; }\nreturn true;", "never-completes 2"],
  ["\n#if WITH_EDITOR\nREPLY\n#endif\nreturn true;", "never-completes 5"],
  ["AsyncTask(ENamedThreads::GameThread, [&] { Go(); });\nreturn true;", "never-completes 2"],
  ["AsyncTask(ENamedThreads::GameThread,\n[OnComplete] { if (GWorld) REPLY });\nreturn true;", "never-completes 2"],
  ["auto Unused = [OnComplete] { REPLY };\nreturn true;", "never-completes 2"],
  ["return Work(OnComplete);", "never-completes in the helper"],
  ["if (!Allowed(OnComplete))\nreturn false;\nREPLY return true;", "completes-then-declines 2"],
  ["const bool bOk = Go(); OnComplete(CreateSimpleResponse(bOk));\nreturn bOk;", "completes-then-declines 2"],
  ["if (A) Refuse(OnComplete);\nRefuse(OnComplete); return true;", "completes-twice 2"],
  ["Allowed(OnComplete);\nREPLY return true;", "completes-twice 2"],
  ["switch (Mode()) { case EMode::A: REPLY\ncase EMode::B: REPLY } return true;", "completes-twice 2"],
  ["Later([OnComplete] { if (A) REPLY\nREPLY }); return true;", "completes-twice 2"],
])("faulty: %s", (body, fault) => {
  expect(faults(body)).toEqual([fault]);
});
