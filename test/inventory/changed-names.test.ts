import { expect, test } from "vitest";
import { bind, FILE, link, POST, registering } from "./support.js";

const REGISTER = `RegisterHttpCallback(*Name, Path, ${POST}, ${bind("OnIt")});`;
const OTHER = `void Say(const FString& Text) {}\nvoid Prefix(FString& Text) { Text = TEXT("Qa") + Text; }`;
const after = (change: string) =>
  link({
    [FILE]: registering(`FString Name = TEXT("Do it"); FHttpPath Path("/old"); ${change} ${REGISTER}`),
    "Other.cpp": OTHER,
  });

test.each([
  ["Name.ToUpperInline();", "DO IT /old"],
  ['Name.ReplaceInline(TEXT(" "), TEXT("_"));', "Do_it /old"],
  ['Name.Empty(); Name += TEXT("Fresh");', "Fresh /old"],
  ["Prefix(Name);", "QaDo it /old"],
  ['Path.SetPath(TEXT("/new"));', "Do it /new"],
  ['Say(Name); Names.Add(Name); UE_LOG(LogQa, Log, TEXT("%s"), *Name); QA_TRACE(Name);', "Do it /old"],
])("after %s the hook is %s", (change, expected) => {
  const { rpcs, notes } = after(change);
  expect([...rpcs.map(({ name, hooks }) => `${name} ${hooks[0].path}`), ...notes]).toEqual([expected]);
});

test.each(['Name.RemoveFromStart(TEXT("Do"));', "Name.LeftChopInline(1);", "Decorate(Name);"])(
  "after %s the name is not known",
  (change) => {
    const { rpcs, notes } = after(change);
    expect(rpcs).toEqual([]);
    expect(notes).toEqual([`${FILE}:3: the name of a registration could not be determined, so it is skipped.`]);
  },
);

test("a function that is given the name is looked for", () => {
  expect(after("Decorate(Name);").unresolved).toContain("function Decorate");
});

test("a list that is included inside a register function is a note", () => {
  const macro = `#define QA(Name) RegisterHttpCallback(TEXT(#Name), FHttpPath("/" #Name), ${POST}, ${bind("OnIt")});`;
  const text = `${macro}\n#include "Unrelated.h"\n${registering('#include "List.inl"')}`;
  expect(link({ [FILE]: text, "List.inl": "QA(One)" }).notes).toEqual([
    `${FILE}:5: a call of RegisterHttpCallback is in code that could not be parsed, so its RPC is not listed.`,
  ]);
});

test("a sending function that is taken as a value is a note", () => {
  const body = 'Log(nameof(RpcExecutor.CallRpc));\nSender send = RpcExecutor.CallRpc;\nsend(t, "It");';
  expect(link({ "Calls.cs": `class Calls { void Go(RpcTarget t) { ${body} } }` }).notes).toEqual([
    "Calls.cs:2: CallRpc is passed as a value, so a call through it is not listed.",
  ]);
});
