import { expect, test } from "vitest";
import { behaviourOf, readsOf, replyOf } from "./support.js";

const REPLY = `struct FSlot { TSharedRef<FJsonObject> Json; FString Key; void operator=(int32 It) { Json->SetNumberField(Key, It); } };
  struct FReply { TSharedRef<FJsonObject> Json;
    FJsonObject* operator->() const { return &Json.Get(); }
    FSlot operator[](const TCHAR* Key) { return FSlot{ Json, Key }; }
    FReply& operator <<(const TCHAR* Key) { Json->SetBoolField(Key, true); return *this; }
    void operator+=(const TCHAR* Key) { Json->SetStringField(Key, Key); }
    void operator-=(const TCHAR* Key); };`;

test.each([
  ['Reply->SetBoolField("a", true);', "{a:bool}"],
  ['Reply[TEXT("a")] = 3;', "{a:integer}"],
  ['Reply << TEXT("a") << TEXT("b");', "{a:bool b:bool}"],
  ['Reply += TEXT("a");', "{a:string}"],
  ['Reply -= TEXT("a");', "{...}"],
  ['Json << TEXT("a");', "{...}"],
])("a reply that is built by %s", (code, expected) => {
  expect(replyOf(`FReply Reply{ Json }; ${code}`, REPLY)).toBe(expected);
});

test("a request that is read through operators", () => {
  const types = `struct FArgs { TSharedPtr<FJsonObject> Json; explicit operator bool() const { return Json->HasField("id"); }
    FString operator[](const TCHAR* Key) const { return Json->GetStringField(Key); } };`;
  expect(readsOf('FArgs Args{ Body }; if (!Args) REFUSE Use(Args[TEXT("name")]);', types)).toBe(
    "id!:unknown name!:string",
  );
});

test("an operator may reply", () => {
  const sink =
    "struct FSink { FHttpResultCallback Done; void operator<<(bool bOk) { Done(CreateSimpleResponse(bOk)); } };";
  expect(behaviourOf("FSink Sink{ OnComplete }; Sink << true; return true;", sink)).toMatchObject({
    succeeds: true,
    faults: [],
    unsure: [],
  });
});

test("an iterator's arrow leads to its element", () => {
  const code =
    'for (TActorIterator<AZone> It(World); It; ++It) { Json->SetNumberField("size", It->Size); Json->SetNumberField("n", It->GetNumDoors()); }';
  expect(replyOf(code, "class AZone : public AActor { int32 Size; };")).toBe("{size:integer n:integer}");
});
