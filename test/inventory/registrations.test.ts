import { describe, expect, test } from "vitest";
import { bind, FILE, handler, hook, link, OK, POST, registering, SIGNATURE } from "./support.js";

const H = bind("OnIt");
const HEADER = "Source/Game/GameRpcs.h";
const hooksOf = (sources: Record<string, string>, options = {}) =>
  link(sources, options).rpcs.flatMap((rpc) => rpc.hooks);

function onlyHook(registration: string, above = "", others = {}) {
  const { rpcs, notes } = link({ [FILE]: `${above}\n${registering(registration)}`, ...others });
  expect(notes.filter((note) => !note.includes("first is read"))).toEqual([]);
  expect(rpcs.flatMap((rpc) => rpc.hooks)).toHaveLength(1);
  return rpcs[0].hooks[0];
}

describe("registration functions", () => {
  const DESC = '{ FExternalRpcArgumentDesc(TEXT("a"), TEXT("int"), TEXT("d")) }';
  const START = `TEXT("It"), FHttpPath("/it"), ${POST}`;
  test.each([
    [`RegisterHttpCallback(${START}, ${H});`, null, []],
    [`RegisterHttpCallback(${START}, ${H}, true, TEXT("Cat"), TEXT("raw"), ${DESC});`, "Cat", ["a"]],
    [`RegisterRPC(${START}, ${H}, true, EGameCategory::Cat, TEXT("raw"), ${DESC});`, "Cat", ["a"]],
    [`Registry->RegisterNewRoute(${START}, ${H}, true, false, TEXT("Cat"), TEXT("raw"), TEXT("json"));`, "Cat", []],
    [`Registry->RegisterNewRoute(${START}, ${H}, true, TEXT("raw"), TEXT("json"));`, null, []],
    [
      `UExternalRpcRegistry::GetInstance()->RegisterNewRouteWithArguments(${START}, ${H}, ${DESC}, true, false, "Cat");`,
      "Cat",
      ["a"],
    ],
    [
      `RegisterHttpCallback(FExternalRouteInfo(${START}, TEXT("Cat"), false, TEXT("raw"), ${DESC}), ${H}, true);`,
      "Cat",
      ["a"],
    ],
    [`FExternalRouteInfo Info(${START}); Registry->RegisterNewRoute(Info, ${H});`, null, []],
    [`RegisterHttpCallback({ ${START}, TEXT("Cat") }, ${H});`, "Cat", []],
    [
      `FExternalRouteInfo Info; Info.RouteName = FName("It"); Info.RoutePath = FHttpPath("/it"); Info.RequestVerbs = ${POST};
       Info.RpcCategory = TEXT("Cat"); Info.ExpectedArguments.Emplace(TEXT("a"), TEXT("int"), TEXT("d")); RegisterHttpCallback(Info, ${H}, true);`,
      "Cat",
      ["a"],
    ],
  ])("%s", (registration, category, declared) => {
    const found = onlyHook(registration);
    expect(found).toMatchObject({
      name: "It",
      path: "/it",
      verbs: ["POST"],
      category,
      endpoint: { handler: "OnIt", status: "found" },
    });
    expect(found.descriptors.map(({ name }) => name)).toEqual(declared);
  });

  test("one struct that is filled in again registers each time with what it holds then", () => {
    const again = (name: string) =>
      `Info.RouteName = TEXT("${name}"); Info.RoutePath = FHttpPath("/${name}"); RegisterHttpCallback(Info, ${H});`;
    const hooks = hooksOf({
      [FILE]: registering(`FExternalRouteInfo Info; Info.RequestVerbs = ${POST};\n${again("A")}\n${again("B")}`),
    });
    expect(hooks.map(({ name, path, place }) => [name, path, place.line])).toEqual([
      ["A", "/A", 4],
      ["B", "/B", 5],
    ]);
  });

  test("a configured function takes its arguments in its own order", () => {
    const registerFunctions = new Map([["AddQaRoute", ["path", "name", "_", "verbs", "handler", "category"]]]);
    const source = registering(`Qa->AddQaRoute(TEXT("/x"), TEXT("X"), 3, ${POST}, ${H}, TEXT("Qa"));`);
    expect(hooksOf({ [FILE]: source }, { registerFunctions })).toMatchObject([
      { name: "X", path: "/x", category: "Qa" },
    ]);
    expect(link({ [FILE]: source }).notes).toEqual([
      expect.stringMatching(/GameRpcs.cpp:3: a handler is passed to AddQaRoute.*functions.register/),
    ]);
  });

  test("definitions and prototypes of the engine's functions are no hooks", () => {
    const parameters =
      "FName Name, const FHttpPath& Path, EHttpServerRequestVerbs Verbs, const FHttpRequestHandler& Handler";
    const result = link({
      [HEADER]: `class UBase { void RegisterHttpCallback(${parameters}, bool bOverride = false); };`,
      [FILE]: `void UBase::RegisterHttpCallback(${parameters}, bool bOverride) { Registry->RegisterNewRoute(Name, Path, Verbs, Handler); }`,
    });
    expect([result.rpcs, result.notes]).toEqual([[], []]);
  });

  test("verbs are joined in the usual order", () => {
    const verbs = "EHttpServerRequestVerbs::VERB_DELETE | EHttpServerRequestVerbs::VERB_GET";
    expect(
      onlyHook(`const auto Verbs = ${verbs}; RegisterHttpCallback("It", FHttpPath("/it"), Verbs, ${H});`).verbs,
    ).toEqual(["GET", "DELETE"]);
  });
});

describe("names", () => {
  test.each([
    ['FName(TEXT("Warp"))', ""],
    ['"Warp"', ""],
    ['TEXT("Wa") TEXT("rp")', ""],
    ['TEXT("Wa" "rp")', ""],
    ['FName(L"W\\x61" L"rp")', ""],
    ['R"(Warp)"', ""],
    ['FName(*(Prefix + TEXT("rp")))', 'static const FString Prefix = TEXT("Wa");'],
    ['*FString::Printf(TEXT("%srp"), Prefix)', 'namespace { constexpr const TCHAR* Prefix = TEXT("Wa"); }'],
    ["Names::Alias", 'namespace Names { static const TCHAR Text[] = TEXT("Warp"); const FName Alias(Text); }'],
    ["FNames::Warp", 'struct FNames { static const FName Warp; }; const FName FNames::Warp = FName("Warp");'],
    ["ThisClass::Warp", 'class UGameRpcs { static inline const FName Warp{ TEXT("Warp") }; };'],
    ["WarpName()", 'static FName WarpName() { static const FName Name(TEXT("Warp")); return Name; }'],
    ["NAME_Warp", 'static FName NAME_Warp(TEXT("Warp"));'],
    ["WARP", '#define WARP TEXT("Warp")'],
    ['TEXT(PREFIX "rp")', '#define PREFIX "Wa"'],
    ["Warp", 'namespace Names { const FName Warp("Warp"); } using namespace Names;'],
  ])("%s", (written, above) => {
    expect(onlyHook(`RegisterHttpCallback(${written}, FHttpPath("/x"), ${POST}, ${H});`, above).name).toBe("Warp");
  });

  test("constants of one name in two files are told apart", () => {
    const file = (name: string) =>
      `static const FName Name("${name}");\n${registering(`RegisterHttpCallback(Name, FHttpPath("/x"), ${POST}, ${H});`)}`;
    expect(hooksOf({ "A.cpp": file("A"), "B.cpp": file("B") }).map(({ name }) => name)).toEqual(["A", "B"]);
  });

  test.each([
    ["Settings->Name()", ""],
    ["Member", 'class UGameRpcs { UPROPERTY(Config) FName Member = "Default"; };'],
    ["Changing", 'FName Changing = "A"; void Rename() { Changing = "B"; }'],
    ["A", "const FName A = B; const FName B = A;"],
    ["SELF", "#define SELF SELF"],
    ["EITHER", '#if X\n#define EITHER "A"\n#else\n#define EITHER "B"\n#endif'],
  ])("%s is a note, never a guess", (written, below) => {
    const above = below.startsWith("#") ? below : "";
    const { rpcs, gaps } = link({
      [FILE]: `${above}\n${registering(`RegisterHttpCallback(${written}, FHttpPath("/x"), ${POST}, ${H});`, above ? "" : below)}`,
    });
    expect(rpcs).toEqual([]);
    expect(gaps).toMatchObject([{ kind: "hook-name", file: FILE, line: 3 + above.split("\n").length }]);
  });

  test("only names that the answer depends on are wanted", () => {
    const source = registering(
      `Other::Start(Unrelated);\nRegisterHttpCallback(Names::Warp, FHttpPath("/x"), ${POST}, ${H});`,
    );
    expect(link({ [FILE]: source }).unresolved).toEqual(["type Names", "value Warp"]);
  });
});

describe("descriptors", () => {
  const A = 'TEXT("a"), TEXT("int"), TEXT("First")';
  const B = 'TEXT("b"), TEXT("string[]"), TEXT("Second"), true';
  const D = "FExternalRpcArgumentDesc";
  test.each([
    ["", `{ ${D}(${A}), ${D}{${B}} }`],
    ["", `{ { ${A} }, { ${B} } }`],
    ["", `TArray<${D}>{ ${D}(${A}), ${D}(${B}) }`],
    ["", `TArray<${D}>({ ${D}(${A}), ${D}(${B}) })`],
    [`const ${D} One(${A}); Log(); auto Two = ${D}(${B});`, "{ One, Two }"],
    [`const FString N = "a", T = "int", S = "First"; ${D} One(N, T, S); ${D} Two{ ${B} };`, "{ One, Two }"],
    [`TArray<${D}> Args = { ${D}(${A}) }; Args.Add(${D}(${B}));`, "Args"],
    [`TArray<${D}> Args; Args.Add({ ${B} }); Args.Reset(); Args.Emplace(${A}); Args.Emplace(${B});`, "MoveTemp(Args)"],
    [
      `TArray<${D}> Args{ ${D}(${A}) }; TArray<${D}> Copy = Args; Copy.Emplace("z", "int", ""); Args.Append({ ${D}(${B}) });`,
      "Args",
    ],
    [`${D} One; One.Name = "a"; One.Type = "int"; One.Desc = "First";`, `{ One, Second() }`],
  ])("%s %s", (setUp, given) => {
    const found = onlyHook(
      `${setUp}\n${hook("It", H, `, "Cat", "raw", ${given}`)}`,
      `static ${D} Second() { return ${D}(${B}); }`,
    );
    expect(found.descriptors).toEqual([
      { name: "a", type: "int", description: "First", optional: false },
      { name: "b", type: "string[]", description: "Second", optional: true },
    ]);
  });

  test("one without a description", () => {
    expect(onlyHook(`${D} One(TEXT("a"), TEXT("int"));${hook("It", H, ', "", "", { One }')}`).descriptors).toEqual([
      { name: "a", type: "int", description: null, optional: false },
    ]);
  });

  test("a list that is only partly known says so", () => {
    const { rpcs, notes } = link({
      [FILE]: registering(`TArray<${D}> Args; Args.Emplace(${A}); AddCommon(Args);${hook("It", H, ', "", "", Args')}`),
    });
    expect(rpcs[0].hooks[0]).toMatchObject({ descriptors: [{ name: "a" }], descriptorsKnown: false });
    expect(notes).toEqual([expect.stringContaining("declared parameters of It")]);
  });
});

describe("bindings", () => {
  const FORWARD = "return OnIt(Request, OnComplete);";
  test.each([
    "FHttpRequestHandler::CreateUObject(this, &ThisClass::OnIt)",
    "FHttpRequestHandler::CreateRaw(this, &UGameRpcs::OnIt)",
    "FHttpRequestHandler::CreateSP(AsShared(), &UGameRpcs::OnIt)",
    "FHttpRequestHandler::CreateStatic(&UGameRpcs::OnIt)",
    "FHttpRequestHandler::CreateStatic(OnIt)",
    `FHttpRequestHandler::CreateLambda([this](${SIGNATURE}) { ${FORWARD} })`,
    `FHttpRequestHandler::CreateWeakLambda(this, [this](${SIGNATURE}) -> bool { return this->OnIt(Request, OnComplete); })`,
    `[Weak = TWeakObjectPtr<ThisClass>(this)](${SIGNATURE}) { return Weak.IsValid() && Weak->OnIt(Request, OnComplete); }`,
    `[Weak](${SIGNATURE}) { if (auto* Self = Weak.Get()) { return Self->OnIt(Request, OnComplete); } return false; }`,
    `[Weak](${SIGNATURE}) { return Weak.IsValid() ? Weak.Pin()->OnIt(Request, OnComplete) : false; }`,
    `[this](const auto& R, const auto& Done) { const bool bMine = OnIt(R, Done); return bMine; }`,
    `[this](${SIGNATURE}) { if (!Allowed(Request, OnComplete)) return true; ${FORWARD} }`,
    `[this](${SIGNATURE}) { AsyncTask(ENamedThreads::GameThread, [=]() { OnIt(Request, OnComplete); }); return true; }`,
    `[W = MakeWeakObjectPtr(this)](${SIGNATURE}) { return W->OnIt(Request, OnComplete); }`,
    `[W = TWeakObjectPtr(this)](${SIGNATURE}) { ThisClass* Self = W.Get(); return Self->OnIt(Request, OnComplete); }`,
    "std::bind(&UGameRpcs::OnIt, this, std::placeholders::_1, std::placeholders::_2)",
    "Local",
    "Bound",
  ])("%s", (binding) => {
    const setUp = `TWeakObjectPtr<UGameRpcs> Weak(this); auto Local = ${H}; FHttpRequestHandler Bound; Bound.BindUObject(this, &ThisClass::OnIt);`;
    for (const guarded of [false, true]) {
      const found = onlyHook(setUp + hook("It", guarded ? `CreateRouteHandle(${binding})` : binding));
      expect(found).toMatchObject({ guarded, endpoint: { status: "found", handler: "OnIt", body: { line: 6 } } });
    }
  });

  test("constants of one name in two namespaces", () => {
    const space = (name: string) =>
      `namespace ${name} { namespace Names { const FName It("${name}"); } struct FRpcs { static bool Go(${SIGNATURE}) { ${OK} } }; }\n`;
    const register = (prefix: string) =>
      `void Start() { R->RegisterNewRoute(${prefix}Names::It, FHttpPath("/x"), ${POST}, FHttpRequestHandler::CreateStatic(&${prefix}FRpcs::Go)); }`;
    const hooks = hooksOf({
      [FILE]: `${space("One")}${space("Two")}namespace One { ${register("")} }\n${register("Two::")}`,
    });
    expect(hooks.map(({ name, endpoint }) => [name, endpoint.body?.line])).toEqual([
      ["One", 1],
      ["Two", 2],
    ]);
  });

  test("of two definitions under an #if, the real one", () => {
    const both = `#if UE_BUILD_SHIPPING\n${handler("OnIt", "return false;")}#else\n${handler("OnIt")}#endif`;
    expect(hooksOf({ [FILE]: registering(hook("It"), both) })[0].endpoint.body?.line).toBe(11);
  });

  test("a lambda that does the work is its own endpoint", () => {
    const { endpoint } = onlyHook(hook("It", `\n[](${SIGNATURE}) { SendOk(OnComplete); return true; }`));
    expect(endpoint).toMatchObject({ status: "found", handler: null, body: { file: FILE, line: 5 } });
  });

  test("classes with handlers of one name, inline and inherited", () => {
    const header = `class UBase { protected:\n bool OnBase(${SIGNATURE}) { ${OK} } };\nclass UGameRpcs : public UBase { };\nclass UOther {\n bool OnIt(${SIGNATURE}) { ${OK} } };`;
    const source = registering(
      hook("A") + hook("B", bind("OnBase")) + hook("C", "FHttpRequestHandler::CreateRaw(Other, &UOther::OnIt)"),
    );
    const bodies = hooksOf({ [HEADER]: header, [FILE]: source }).map(
      ({ endpoint }) => `${endpoint.body?.file}:${endpoint.body?.line}`,
    );
    expect(bodies).toEqual([`${FILE}:5`, `${HEADER}:2`, `${HEADER}:5`]);
  });

  test.each([
    [`class UGameRpcs : public UStudioBase { bool OnGone(${SIGNATURE}); };`, bind("OnGone"), "OnGone", null],
    ["class UGameRpcs : public UExternalRpcRegistrationComponent { };", bind("OnGone"), "OnGone", null],
    ["class UGameRpcs : public UStudioBase { };", bind("OnGone"), "OnGone", "inherited"],
    ["", `[this](${SIGNATURE}) { return OnGone(Request, OnComplete); }`, "OnGone", null],
    ["", `[](${SIGNATURE}) { return Far()->OnLost(Request, OnComplete); }`, "OnLost", "binding"],
    ["", "Handlers[0]", null, "binding"],
    ["", "MakeHandler()", null, "binding"],
  ])("a missing endpoint: %s %s", (header, binding, name, uncertainty) => {
    const [{ endpoint }] = hooksOf({
      [HEADER]: header,
      [FILE]: registering(hook("It", binding), `bool UOther::OnGone(${SIGNATURE}) { ${OK} }`),
    });
    expect(endpoint).toMatchObject({ status: "missing", handler: name, uncertainty });
    expect(endpoint.note === null).toBe(uncertainty === null);
  });

  test("an Http<Name>Command that nothing uses is an RPC with no hook", () => {
    const { rpcs } = link({
      [FILE]: registering(
        hook("It"),
        handler("OnIt", "return HttpUsedCommand(Request, OnComplete);") +
          handler("HttpUsedCommand") +
          handler("HttpLostCommand"),
      ),
    });
    expect(rpcs.map(({ name, hooks, endpoint }) => [name, hooks.length, endpoint?.handler])).toEqual([
      ["It", 1, "OnIt"],
      ["Lost", 0, "HttpLostCommand"],
    ]);
  });
});

test.each([
  ["RegisterInMatchHttpCallbacks", "A.cpp", "InGame"],
  ["RegisterFrontendHttpCallbacks", "A.cpp", "FrontEnd"],
  ["setup_alwayson", "A_Server.cpp", "AlwaysOn"],
  ["RegisterObserverRpcs", "A.cpp", "Unknown"],
  ["RegisterBeginGame", "A_Core.cpp", "AlwaysOn"],
  ["Start", "A_Client.cpp", "Unknown"],
])("the context of %s in %s is %s", (name, file, context) => {
  expect(hooksOf({ [file]: `void UGameRpcs::${name}() { ${hook("It")} }` })[0].context).toBe(context);
});
