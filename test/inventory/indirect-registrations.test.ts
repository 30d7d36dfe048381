import { describe, expect, test } from "vitest";
import { bind, FILE, handler, hook, link, OK, POST, registering, SIGNATURE } from "./support.js";

const HANDLERS = handler("OnFly") + handler("OnGhost");
const METHOD = `bool (UGameRpcs::*Fn)(${SIGNATURE})`;
const register = (name: string, binding: string) =>
  `RegisterHttpCallback(FName(${name}), FHttpPath(FString(TEXT("/c/")) + ${name}), ${POST}, ${binding});`;
const BY_POINTER = "FHttpRequestHandler::CreateUObject(this, Fn)";
const BOTH = ["Fly /c/Fly OnFly AlwaysOn 4", "Ghost /c/Ghost OnGhost AlwaysOn 5"];

function summary(sources: Record<string, string>) {
  const { rpcs, notes } = link(sources);
  const hooks = rpcs.flatMap((rpc) => rpc.hooks);
  return [
    ...hooks.map(
      ({ name, path, endpoint, context, place }) => `${name} ${path} ${endpoint.handler} ${context} ${place.line}`,
    ),
    ...notes,
  ];
}

const calls = (call: (name: string) => string) => `\n${call("Fly")}\n${call("Ghost")}`;
const byPointer = calls((name) => `Add(TEXT("${name}"), &ThisClass::On${name});`);

describe("each caller of a helper is a hook, and the helper is not", () => {
  test("a member in another file", () => {
    const helper = `void UGameRpcs::Add(const FString& Name, ${METHOD}) { ${register("Name", BY_POINTER)} }`;
    expect(summary({ [FILE]: registering(byPointer, HANDLERS), "Other.cpp": helper })).toEqual(BOTH);
  });

  test("a member of a base class, through another helper that wraps the handler", () => {
    const base = `class UBase { template <typename T> void Add(const TCHAR* Name, T Fn) { Inner(Name, [this, Fn](${SIGNATURE}) { return (this->*Fn)(Request, OnComplete); }); }
      void Inner(FString Name, FHttpRequestHandler Handler) { if (Name.IsEmpty()) return; ${register("Name", "Handler")} } };
      class UGameRpcs : public UBase {};`;
    expect(summary({ [FILE]: registering(byPointer, HANDLERS), "Base.h": base })).toEqual(BOTH);
  });

  test("a free function, and a member of another object", () => {
    const use = `\nQa::Add(this, TEXT("Fly"), ${bind("OnFly")});\nGetRouter()->Expose(TEXT("Ghost"), ${bind("OnGhost")});`;
    const helpers = `namespace Qa { void Add(UObject* Owner, const FString& Name, const FHttpRequestHandler& H) { Owner->${register("Name", "H")} } }
      void FRouter::Expose(const FString& Name, const FHttpRequestHandler& H) { ${register("Name", "H")} }`;
    expect(summary({ [FILE]: registering(use, HANDLERS), "Other.cpp": helpers })).toEqual(BOTH);
  });

  test("a local lambda", () => {
    expect(
      summary({
        [FILE]: registering(
          `auto Add = [this](const FString& Name, ${METHOD}) { ${register("Name", BY_POINTER)} };${byPointer}`,
          HANDLERS,
        ),
      }),
    ).toEqual(BOTH);
  });

  test("a project's own function that shares an engine function's name", () => {
    const helper = `void UGameRpcs::RegisterRPC(const FString& Name, ${METHOD}) { ${register("Name", BY_POINTER)} }`;
    expect(summary({ [FILE]: registering(byPointer.replaceAll("Add", "RegisterRPC"), HANDLERS + helper) })).toEqual(
      BOTH,
    );
  });

  test("a helper that parses and replies for a plainer function", () => {
    const binding = `[this, Fn](${SIGNATURE}) { OnComplete(CreateSimpleResponse((this->*Fn)(GetJsonBody(Request)))); return true; }`;
    const helper = `void UGameRpcs::Add(const FString& Name, FCommand Fn) { ${register("Name", binding)} }
      bool UGameRpcs::OnFly(TSharedPtr<FJsonObject> Json) { return Json->GetBoolField("up"); }`;
    const endpoints = link({ [FILE]: registering(byPointer, helper) }).rpcs.map(({ endpoint }) => endpoint);
    expect(endpoints).toMatchObject([
      { handler: "OnFly", behaviour: { reads: [{ name: "up" }], succeeds: true } },
      { handler: "OnGhost", status: "missing" },
    ]);
  });

  test("a function that makes the binding", () => {
    const wrap = `FHttpRequestHandler UGameRpcs::Wrap(${METHOD}) { return FHttpRequestHandler::CreateLambda([this, Fn](${SIGNATURE}) { return (this->*Fn)(Request, OnComplete); }); }`;
    expect(
      summary({
        [FILE]: registering(
          calls((name) => register(`"${name}"`, `Wrap(&ThisClass::On${name})`)),
          HANDLERS + wrap,
        ),
      }),
    ).toEqual(BOTH);
  });

  test.each(["ADD_RPC(NAME);", "ADD_RPC(NAME)"])("a macro from a header, used as %s", (use) => {
    const macros = `#define BIND(Fn) FHttpRequestHandler::CreateUObject(this, &ThisClass::Fn)
      #define ADD_RPC(Name, ...) \\\n RegisterHttpCallback(TEXT(#Name), FHttpPath(TEXT("/c/" #Name)), /* any */ \\\n ${POST}, BIND(On##Name), ##__VA_ARGS__);`;
    expect(
      summary({
        [FILE]: registering(
          calls((name) => use.replace("NAME", name)),
          HANDLERS,
        ),
        "Macros.h": macros,
      }),
    ).toEqual(BOTH);
  });

  test("a list of macro calls, and handlers that a macro declares", () => {
    const source = `#define RPCS(X) X(Fly) X(Ghost)\n#define ADD(N) ${register("#N", bind("On##N"))}\n#define HANDLER(N) bool UGameRpcs::On##N(${SIGNATURE})\n${registering("RPCS(ADD)", `HANDLER(Fly) { ${OK} }\nHANDLER(Ghost) { ${OK} }`)}`;
    expect(link({ [FILE]: source }).rpcs.map(({ name, endpoint }) => [name, endpoint?.body?.line])).toEqual([
      ["Fly", 8],
      ["Ghost", 9],
    ]);
  });

  test.each([
    ["const FRow Rows[] = {ROWS };", "for (const FRow& Row : Rows)", "Row.Name", "Row.Fn"],
    [
      "static const TArray<FRow> Rows = {ROWS };",
      "for (int32 I = 0; I < Rows.Num(); ++I)",
      "Rows[I].Name",
      "Rows[I].Fn",
    ],
    ["const FRow Rows[] = {ROWS };", "for (int32 I = 0; I < UE_ARRAY_COUNT(Rows); I++)", "Rows[I].Name", "Rows[I].Fn"],
    ["const TMap<FString, FFn> Rows = {ROWS };", "for (const auto& Pair : Rows)", "Pair.Key", "Pair.Value"],
    ["const TArray<TPair<FString, FFn>> Rows = {ROWS };", "for (const auto& [Name, Fn] : Rows)", "Name", "Fn"],
    ["const struct { const TCHAR* Name; FFn Fn; } Rows[] = {ROWS };", "for (auto& Row : Rows)", "Row.Name", "Row.Fn"],
  ])("a table: %s %s", (table, loop, name, pointer) => {
    const rows = calls((rpc) => `{ TEXT("${rpc}"), &ThisClass::On${rpc} },`);
    const body = `${table.replace("ROWS", rows)} ${loop} { ${register(name, BY_POINTER.replace("Fn", pointer))} }`;
    expect(
      summary({ [FILE]: registering(body, `${HANDLERS} struct FRow { const TCHAR* Name; ${METHOD}; };`) }),
    ).toEqual(BOTH);
  });

  test("a member table that another function fills", () => {
    const rows = calls((rpc) => `Rows.Add({ TEXT("${rpc}"), &ThisClass::On${rpc} });`);
    const below = `struct FRow { FString Name; ${METHOD}; }; class UGameRpcs { TArray<FRow> Rows; }; void UGameRpcs::Stop() { Rows.Empty(); }`;
    const loop = `for (auto& Row : Rows) { ${register("Row.Name", BY_POINTER.replace("Fn", "Row.Fn"))} }`;
    expect(summary({ [FILE]: `void UGameRpcs::Fill()\n{\n${rows} }\n${registering(loop, HANDLERS + below)}` })).toEqual(
      BOTH,
    );
  });

  test("a helper's own registration counts once, however often it is called", () => {
    const helper = `void UGameRpcs::Add(const FString& Name, ${METHOD}) { ${hook("Own", bind("OnFly"))} ${register("Name", BY_POINTER)} }`;
    expect(summary({ [FILE]: registering(byPointer, HANDLERS), "Other.cpp": helper })).toEqual([
      ...BOTH,
      "Own /own OnFly Unknown 1",
    ]);
  });

  test("a path that the caller completes", () => {
    const helper = `void UGameRpcs::AddAll(const FString& Base) { RegisterHttpCallback("Fly", FHttpPath(Base / TEXT("fly")), ${POST}, ${bind("OnFly")}); }`;
    expect(summary({ [FILE]: registering('AddAll(TEXT("/qa"));', HANDLERS), "Other.cpp": helper })).toEqual([
      "Fly /qa/fly OnFly Unknown 1",
    ]);
  });
});

describe("nothing is dropped silently", () => {
  const helper = `void UGameRpcs::Add(const FString& Name) { ${register("Name", bind("OnIt"))} }`;

  test("a caller whose name is not known", () => {
    const { gaps } = link({ [FILE]: registering("Add(ReadName());"), "Other.cpp": helper });
    expect(gaps).toMatchObject([
      { kind: "hook-name", file: FILE, line: 3, message: expect.stringContaining("Other.cpp:1") },
    ]);
  });

  test("a helper that nothing calls", () => {
    const { gaps, unresolved } = link({ "Other.cpp": helper });
    expect(gaps).toMatchObject([{ kind: "unused-helper", line: 1 }]);
    expect(unresolved).toContain("uses Add");
  });

  test.each([
    [7, ["Deep"], []],
    [8, [], ["hook-name"]],
  ])("%i helpers above a helper", (depth, names, kinds) => {
    const chain = Array.from(
      { length: depth },
      (_, n) => `void UGameRpcs::Add${n + 1}(const FString& Name) { Add${n || ""}(Name); }`,
    );
    const { rpcs, gaps } = link({
      [FILE]: registering(`Add${depth}("Deep");`),
      "Other.cpp": [helper, ...chain].join("\n"),
    });
    expect([rpcs.map(({ name }) => name), gaps.map(({ kind }) => kind)]).toEqual([names, kinds]);
  });

  test("a helper that calls itself ends", () => {
    const recursive = helper.replace("{", "{ if (Retry()) { Add(Name); }");
    expect(link({ [FILE]: registering('Add("Once");'), "Other.cpp": recursive }).rpcs.map(({ name }) => name)).toEqual([
      "Once",
    ]);
  });

  test("code that is never reached", () => {
    expect(link({ [FILE]: registering(`return;\n${hook("Late")}`) }).gaps).toMatchObject([
      { kind: "hook-name", line: 4 },
    ]);
  });

  test("a call that parsing lost", () => {
    const { rpcs, gaps } = link({
      [FILE]: registering(`${hook("Whole")}\nRegisterHttpCallback(TEXT("Cut") FHttpPath("/cut") @ 1 2,, );`),
    });
    expect(rpcs.map(({ name }) => name)).toEqual(["Whole"]);
    expect(gaps).toMatchObject([{ kind: "lost-call", line: 4 }]);
  });
});

test("registrations in branches, lambdas and static initialisers", () => {
  const source = registering(
    `if (bEditor) { ${hook("A")} } else { ${hook("B")} }\nOnReady.AddLambda([this]() { ${hook("C")} });\nswitch (Mode) { case EMode::X: ${hook("D")} break; }
    for (auto* Each : Registries) { Each->${hook("E")} }`,
    `static FDelayedAutoRegisterHelper Later(EPhase::End, [] { Get()->${hook("F")} });`,
  );
  expect(
    link({ [FILE]: source })
      .rpcs.map(({ name }) => name)
      .join(""),
  ).toBe("ABCDEF");
});

test.each([
  [`#if WITH_EDITOR\n${hook("It")}\n#else\n${hook("It")}\n#endif`, 1],
  [`#if WITH_EDITOR\n${hook("It")}\n#endif\n#if !WITH_EDITOR\n${hook("It")}\n#endif`, 1],
  [`if (bOld) { ${hook("It")} }\nelse { ${hook("It")} }`, 1],
  [`#if A\n${hook("It")}\n#endif\n#if B\n${hook("It")}\n#endif`, 0],
])("hooks that exclude each other: %s", (body, excluded) => {
  const [{ hooks }] = link({ [FILE]: registering(body) }).rpcs;
  expect(hooks.map(({ excludes }) => excludes.length)).toEqual([excluded, excluded]);
});

test("plain routes, through nested lambdas, with one binding each", () => {
  const source = registering(
    `auto Inner = [this](const TCHAR* Path, EHttpServerRequestVerbs Verbs, ${METHOD}) {
      Handles.Add(Router->BindRoute(FHttpPath(Path), Verbs, FHttpRequestHandler::CreateLambda([this, Fn](${SIGNATURE}) { return (this->*Fn)(Request, OnComplete); })));
      Router->BindRoute(FHttpPath(Path), EHttpServerRequestVerbs::VERB_OPTIONS, ${bind("OnGhost")}); };
    auto Outer = [&Inner](const TCHAR* Path, ${METHOD}) { Inner(Path, ${POST}, Fn); };
    Outer(TEXT("/fly"), &UGameRpcs::OnFly);`,
    HANDLERS,
  );
  const routes = link({ [FILE]: source }, { routes: true }).routes.map(
    ({ path, verbs, place, endpoint }) => `${verbs} ${path} ${endpoint.handler} ${place.line}`,
  );
  expect(routes).toEqual(["POST /fly OnFly 7", "OPTIONS /fly OnGhost 7"]);
  expect(link({ [FILE]: source })).toMatchObject({ routes: [], bindsRoutes: true, notes: [] });
});

test("a builder's hook is where its caller writes the name", () => {
  const builder = `struct FRoute { FName Name; FString Path; FRoute(FName InName) : Name(InName) {}
    FRoute& At(const FString& InPath) { Path = InPath; return *this; }
    void To(FHttpRequestHandler Handler) { Rpcs->RegisterHttpCallback(Name, FHttpPath(Path), ${POST}, Handler); } };`;
  const source = registering(`FRoute("Fly").At("/fly").To(${bind("OnFly")});`, HANDLERS + builder);
  expect(link({ [FILE]: source })).toMatchObject({
    rpcs: [{ name: "Fly", hooks: [{ path: "/fly", context: "AlwaysOn", place: { line: 3 } }] }],
    notes: [],
  });
});

test("a pack of descriptors, and a lambda that passes on all it gets", () => {
  const helper = `template <typename... T> void UGameRpcs::Add(const FLazyName& Name, T&&... Declared) {
    RegisterHttpCallback(Name, FHttpPath("/fly"), ${POST}, [this](auto&&... All) { return OnFly(All...); },
      true, TEXT("Bots"), TEXT("raw"), { Forward<T>(Declared)... }); }`;
  const call = 'Add("Fly", FExternalRpcArgumentDesc("x", "int", ""), FExternalRpcArgumentDesc("y", "bool", "", true));';
  expect(link({ [FILE]: registering(call, HANDLERS + helper) })).toMatchObject({
    rpcs: [
      {
        name: "Fly",
        hooks: [{ descriptors: [{ name: "x" }, { name: "y", optional: true }], place: { line: 3 } }],
        endpoint: { handler: "OnFly" },
      },
    ],
    notes: [],
  });
});

test.each([
  ["LexToString(ECategory::Bots)", "Bots"],
  ["*GetCategoryName(Qa::ECategory::Bots)", "Bots"],
  ["Describe(ECategory::Bots)", null],
])("the category %s is %s", (written, category) => {
  const source = registering(hook("It", undefined, `, ${written}`));
  expect(link({ [FILE]: source }).rpcs[0].hooks[0].category).toBe(category);
});
