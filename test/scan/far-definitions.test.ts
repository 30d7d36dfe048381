// What a handler depends on may be in files that hold no RPC code, and that its own file does not include.
import { expect, test } from "vitest";
import { FILE, handler, hook, POST, registering, SIGNATURE } from "../inventory/support.js";
import { game } from "../live/game.js";
import { project, type Tree } from "../support/project.js";

const REPLY = 'FHttpServerResponse::Create(TEXT("{\\"done\\":true}"), TEXT("application/json"))';
const withHandler = (body: string, others: Tree) =>
  project({ [FILE]: registering(hook("It"), handler("OnIt", body)) }, others);

test("an enum and its conversions", async () => {
  const p = withHandler(
    `EMode Mode; if (!LexTryParseString(Mode, *Request.QueryParams.FindRef("mode"))) return false;
     OnComplete(CreateSimpleResponse(true, LexToString(Mode))); return true;`,
    {
      "Source/Far/Mode.h": "enum class EMode { Fast, Slow };",
      "Source/Far/Text/ModeText.cpp": `const TCHAR* LexToString(EMode Mode) { return Mode == EMode::Fast ? TEXT("fast") : TEXT("slow"); }
        bool LexTryParseString(EMode& Out, const TCHAR* Text) {
          for (EMode Mode : { EMode::Fast, EMode::Slow }) if (FCString::Stricmp(Text, LexToString(Mode)) == 0) { Out = Mode; return true; }
          return false; }`,
    },
  );
  const { request, response } = await p.json("document It");
  expect([request.schema.mode.description, response.schema.value.description]).toEqual([
    "One of: fast, slow.",
    "One of: fast, slow.",
  ]);
  const { url } = await game([{ name: "It", route: "/it", verb: "POST" }]);
  expect((await p.run(`call It mode=idle --url ${url}`, 2)).stderr).toContain("fast, slow");
});

test("the code that reads a stored callback", async () => {
  const p = withHandler("GetWorld()->GetSubsystem<UWaits>()->Hold(OnComplete); return true;", {
    "Source/Far/Waits.h":
      "using FDone = FHttpResultCallback; class UWaits { void Hold(FDone Done); void Tick(); TArray<FDone> Held; };",
    "Source/Far/One/Hold.cpp": "void UWaits::Hold(FDone Done) { Held.Add(Done); }",
    "Source/Far/Two/Tick.cpp": `void UWaits::Tick() { for (auto& Done : Held) Done(${REPLY}); Held.Reset(); }`,
  });
  expect((await p.json("document It")).response.schema).toEqual({ done: { type: "bool" } });
});

test("a template's specialisation, and a project's class that is named like the engine's", async () => {
  const p = withHandler("OnComplete(TReplies<FJsonPot>::Of(FJsonPot())); return true;", {
    "Source/Game/Replies.h":
      "template <class T> struct TReplies { static auto Of(T It) { return FHttpServerResponse::Ok(); } };",
    "Source/Far/Pot.h": `struct FJsonPot {}; template <> struct TReplies<FJsonPot> { static auto Of(FJsonPot It) { return ${REPLY}; } };`,
  });
  expect((await p.json("document It")).response.schema).toEqual({ done: { type: "bool" } });
});

test("a bound method that takes only plain values", async () => {
  const p = project({
    [FILE]: `template <class TMethod> void UGameRpcs::Add(FName Name, TMethod Method) { RegisterHttpCallback(Name, FHttpPath("/it"), ${POST},
        FHttpRequestHandler::CreateLambda([=](${SIGNATURE}) { (Kiln->*Method)(3); OnComplete(${REPLY}); return true; })); }
      void UGameRpcs::AddAll() { Add(TEXT("It"), &FKiln::Fire); }`,
    "Source/Game/Kiln.h": "class FKiln { void Fire(int32 Hours); };",
    "Source/Far/Firing.cpp": "void FKiln::Fire(int32 Hours) {}",
  });
  expect((await p.json("discover --json")).rpcs[0].layers.endpoint).toMatchObject({
    status: "found",
    file: "Source/Far/Firing.cpp",
  });
});
