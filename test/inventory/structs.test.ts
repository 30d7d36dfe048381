import { describe, expect, test } from "vitest";
import { behaviourOf, readsOf, replyOf, spell } from "./support.js";

describe("FJsonObjectConverter", () => {
  const struct = (members: string) => `USTRUCT() struct FIt { GENERATED_BODY() ${members} };
    USTRUCT() struct FRow { UPROPERTY() int32 Count = 2; }; USTRUCT() struct FCode { UPROPERTY() int32 N; bool ExportTextItem(FString& Out) const; };`;
  const WRITE = "FIt It; FJsonObjectConverter::UStructToJsonObjectString(It, Text);";

  test.each([
    ["FGuid", "string"],
    ["FTimespan", "string"],
    ["FCode", "string"],
    ["TObjectPtr<AActor>", "string"],
    ["TSoftObjectPtr<UTexture>", "string"],
    ["TSubclassOf<APawn>", "string"],
    ["TArray<UObject*>", "[string]"],
    ["FGameplayTag", "{tagName:string}"],
    ["FGameplayTagContainer", "{gameplayTags:[{tagName:string}]}"],
    ["TMap<FName, FRow>", "{*:{count:integer}}"],
    [
      "FTransform",
      "{rotation:{x:number y:number z:number w:number} translation:{x:number y:number z:number} scale3D:{x:number y:number z:number}}",
    ],
    ["FUnseen", "unknown"],
  ])("writes %s", (type, shape) => {
    expect(replyOf(WRITE, struct(`UPROPERTY() ${type} It;`))).toBe(`{it:${shape}}`);
  });

  test("leaves out transient and deprecated properties, and opens an instanced one", () => {
    const members =
      "UPROPERTY(Transient) int32 A; UPROPERTY() int32 B_DEPRECATED; UPROPERTY(EditAnywhere, Instanced) UObject* C;";
    expect(replyOf(WRITE, struct(members))).toBe("{c:{_ClassName:string ...}}");
  });

  test("can be told to keep the case of keys", () => {
    const code =
      "FIt It; FJsonObjectConverter::UStructToJsonObject(FIt::StaticStruct(), &It, Json, 0, 0, nullptr, EJsonObjectConversionFlags::SkipStandardizeCase);";
    expect(replyOf(code, struct("UPROPERTY() int32 PlayerID;"))).toBe("{PlayerID:integer}");
  });

  test.each([
    [
      "FIt It; FJsonObjectConverter::JsonObjectToUStruct(Body.ToSharedRef(), &It); if (!It.Id.IsValid()) REFUSE",
      "id!:string rows:[{count:integer=2}]",
    ],
    [
      "FRow Row; if (!FJsonObjectConverter::JsonObjectToUStruct(Body.ToSharedRef(), &Row, 0, 0, true)) REFUSE",
      "count!:integer",
    ],
    [
      'TArray<FRow> Rows; FJsonObjectConverter::JsonArrayToUStruct(Body->GetArrayField("rows"), &Rows);',
      "rows!:[{count:integer=2}]",
    ],
    [
      'FRow Row; FJsonObjectConverter::JsonObjectStringToUStruct(Body->GetStringField("row"), &Row);',
      "row!:string<{count:integer=2}>",
    ],
  ])("reads %s", (code, reads) => {
    expect(readsOf(code, struct("UPROPERTY() FGuid Id; UPROPERTY() TArray<FRow> Rows;"))).toBe(reads);
  });
});

describe("FJsonSerializable", () => {
  const TYPES = `enum class ESide { Left, Right };
    const TCHAR* LexToString(ESide Side) { return Side == ESide::Left ? TEXT("l") : TEXT("r"); }
    void LexFromString(ESide& Out, const TCHAR* In) { Out = FString(In) == TEXT("r") ? ESide::Right : ESide::Left; }
    struct FPart : FJsonSerializable { int32 Size = 0; BEGIN_JSON_SERIALIZER JSON_SERIALIZE_WITHDEFAULT("size", Size, 4); END_JSON_SERIALIZER };
    struct FIt : public FJsonSerializable {
      FString Name; TOptional<double> Limit; FDateTime At; ESide Side = ESide::Right; FPart Part; TArray<FPart> Parts; FJsonSerializableKeyValueMapInt Counts; int32 Unsent = 0;
      BEGIN_JSON_SERIALIZER
        JSON_SERIALIZE("Name", Name);
        JSON_SERIALIZE_OPTIONAL("limit", Limit);
        JSON_SERIALIZE("iso", At)
        JSON_SERIALIZE_DATETIME_UNIX_TIMESTAMP("unix", At);
        JSON_SERIALIZE_ENUM("side", Side);
        JSON_SERIALIZE_OBJECT_SERIALIZABLE("part", Part);
        JSON_SERIALIZE_ARRAY_SERIALIZABLE("parts", Parts, FPart);
        JSON_SERIALIZE_MAP("counts", Counts);
      END_JSON_SERIALIZER
    };
    struct FFlat : FJsonSerializable { FPart Part; bool bOn; BEGIN_JSON_SERIALIZER JSON_SERIALIZE_MEMBERS_OF(Part); JSON_SERIALIZE("on", bOn); END_JSON_SERIALIZER };
    struct FByHand : FPart { float Weight; void Serialize(FJsonSerializerBase& S, bool bFlat) override { S.StartObject(); FPart::Serialize(S, true); S.Serialize(TEXT("weight"), Weight); S.EndObject(); } };`;

  test.each([
    [
      "FIt It; Text = It.ToJson();",
      "{Name:string limit:number iso:string unix:integer side:string(l|r) part:{size:integer} parts:[{size:integer}] counts:{*:integer}}",
    ],
    ["Text = FFlat().ToJson(false);", "{size:integer on:bool}"],
    ["Text = FByHand().ToJson();", "{size:integer weight:number}"],
    [
      'auto W = TJsonWriterFactory<>::Create(&Text); W->WriteObjectStart(); W->WriteValue("ok", true); FPart Part; Part.ToJson(W, true); W->WriteObjectEnd();',
      "{size:integer ok:bool}",
    ],
    ['Json->SetStringField("raw", FPart().ToJson());', "{raw:string<{size:integer}>}"],
  ])("writes %s", (code, shape) => {
    expect(replyOf(code, TYPES)).toBe(shape);
  });

  test("reads every key as optional", () => {
    expect(readsOf("FIt It; if (!It.FromJson(Body)) REFUSE Use(It.Part.Size);", TYPES)).toBe(
      'Name:string limit:number iso:string unix:integer side:string(l|r)="r" part:{size:integer=4} parts:[{size:integer=4}] counts:{*:integer}',
    );
  });
});

test("FJsonDomBuilder", () => {
  const code = `FJsonDomBuilder::FArray Rows; for (AActor* A : Actors) Rows.Add(FJsonDomBuilder::FObject().Set("name", A->GetName()));
    FJsonDomBuilder::FObject Out; Out.Set("rows", Rows).Set("pair", FJsonDomBuilder::FArray().Add(1, 2.5)); Text = Out.ToString<TCondensedJsonPrintPolicy>();`;
  expect(replyOf(code)).toBe("{rows:[{name:string}] pair:[number]}");
});

test.each([
  ["for (auto& Pair : Scores) Json->SetNumberField(Pair.Key, Pair.Value.Num());", "{*:integer}"],
  ["Json->SetNumberField(UNSEEN_KEY, 1);", "{...}"],
  [
    'Json->SetNumberField("frame", GFrameCounter); Json->SetNumberField("used", FPlatformMemory::GetStats().UsedPhysical);',
    "{frame:integer used:integer}",
  ],
  ['Json->SetStringField("raw", FString::Printf(TEXT("{\\"n\\":%d}"), Count()));', "{raw:string<{n:integer}>}"],
])("%s", (code, shape) => {
  expect(replyOf(code)).toBe(shape);
});

test.each([
  [
    'for (auto& Pair : Body->GetObjectField("stock")->Values) Use(Pair.Key, Pair.Value->AsNumber());',
    "stock!:{*:number}",
  ],
  [
    'TSharedPtr<FJsonObject> In; FJsonSerializer::Deserialize(TJsonReaderFactory<>::Create(Body->GetStringField("raw")), In); Use(In->GetBoolField("on"));',
    "raw!:string<{on:bool}>",
  ],
  ['double T = 0; if (!GWorld) REFUSE if (!Body->TryGetNumberField("t", T)) T = 30; Use(T);', "t:number=30"],
  [
    'if (GWorld) { int32 N = 1; Body->TryGetNumberField("n", N); Use(N); } else { int32 N = 2; Body->TryGetNumberField("n", N); Use(N); }',
    "n:integer",
  ],
])("%s", (code, reads) => {
  expect(readsOf(code)).toBe(reads);
});

test("a reply that is not JSON is a string, with its content type", () => {
  const { reply, otherContentTypes } = behaviourOf(
    'OnComplete(FHttpServerResponse::Create(Page(), TEXT("text/html"))); return true;',
  );
  expect([spell(reply), otherContentTypes]).toEqual(["string", ["text/html"]]);
});

describe("types that hold a value", () => {
  const TYPES = `USTRUCT() struct FPot { UPROPERTY() int32 Size; };
    TOptional<FPot> Find(); TValueOrError<FPot, FString> Far(); TTuple<int32, float> Both(); TVariant<FPot, FString> Either();
    TValueOrError<FPot, FString> Near(const TSharedPtr<FJsonObject>& Body) { if (!Body->HasField("it")) return MakeError(TEXT("No")); return MakeValue(); }`;

  test.each([
    "Find().GetValue()",
    "Far().GetValue()",
    "Far().StealValue()",
    "*Far().TryGetValue()",
    "Either().Get<FPot>()",
  ])("%s", (value) => {
    expect(replyOf(`FJsonObjectConverter::UStructToJsonObjectString(${value}, Text);`, TYPES)).toBe("{size:integer}");
  });

  test.each([
    ["auto [A, B] = Both();", "integer"],
    ["auto [B, A] = Both();", "number"],
    ["auto A = Both().Get<0>();", "integer"],
    ["const auto& [A] = *Find();", "integer"],
  ])("%s", (code, type) => {
    expect(replyOf(`${code} Json->SetNumberField("a", A);`, TYPES)).toBe(`{a:${type}}`);
  });

  test.each([
    "TOptional<FPot> It; if (bHot) It.Emplace(); if (!It.IsSet()) return false;",
    "const TOutcome<FPot> It = Far();",
  ])("%s", (code) => {
    const types = `${TYPES} template <class T> using TOutcome = TValueOrError<T, FString>;`;
    expect(replyOf(`${code} FJsonObjectConverter::UStructToJsonObjectString(It.GetValue(), Text);`, types)).toBe(
      "{size:integer}",
    );
  });

  test("a future's result that is passed as its base class", () => {
    const types = `struct FPot : FJsonSerializable { int32 Size; BEGIN_JSON_SERIALIZER JSON_SERIALIZE("size", Size); END_JSON_SERIALIZER };
      TFuture<FPot> Fire(); FString Print(FJsonSerializable& It) { return It.ToJson(); }`;
    expect(replyOf("auto Pot = Fire().Get(); Text = Print(Pot);", types)).toBe("{size:integer}");
  });

  test("an error that is returned as a value refuses the call", () => {
    expect(readsOf("if (Near(Body).HasError()) REFUSE", TYPES)).toBe("it!:unknown");
  });

  test.each(["FGuid Id; if (!FGuid::Parse(TEXT, Id)) REFUSE", "FVector At; if (!At.InitFromString(TEXT)) REFUSE"])(
    "%s",
    (code) => {
      expect(readsOf(code.replace("TEXT", 'Request.QueryParams.FindRef("it")'))).toBe("it!:string");
    },
  );

  test("an optional struct has its defaults, and no other keys", () => {
    const types = `struct FDock : FJsonSerializable { int32 Bay = 1; BEGIN_JSON_SERIALIZER JSON_SERIALIZE("bay", Bay); END_JSON_SERIALIZER };
      struct FOrder : FJsonSerializable { TOptional<FDock> To; BEGIN_JSON_SERIALIZER JSON_SERIALIZE_OPTIONAL_OBJECT_SERIALIZABLE("to", To); END_JSON_SERIALIZER };`;
    expect(readsOf("FOrder Order; Order.FromJson(Body); Ship(Order);", types)).toBe("to:{bay:integer=1}");
  });
});

test.each([
  ['TUniquePtr<FPot> It; It.Reset(new FPot()); if (It) Json->SetBoolField("a", true);', "{a:bool}"],
  ['FPot It; It.Size.Emplace(3); if (It.Size.IsSet()) Json->SetNumberField("a", *It.Size);', "{a:integer}"],
  ["Json->Values = Far()->Values;", "{...}"],
  ["const FBase& It = Derived(); FJsonObjectConverter::UStructToJsonObjectString(It, Text);", "{a:integer}"],
])("the reply of %s", (code, expected) => {
  const types = `struct FPot { TOptional<int32> Size; }; USTRUCT() struct FBase { UPROPERTY() int32 A; };
    USTRUCT() struct FDerived : FBase { UPROPERTY() int32 B; }; FDerived Derived();`;
  expect(replyOf(code, types)).toBe(expected);
});

test("Algo::Transform with a function", () => {
  const row = "TSharedPtr<FJsonValue> Row(int32 It) { return MakeShared<FJsonValueNumber>(It); }";
  expect(
    replyOf(
      'TArray<TSharedPtr<FJsonValue>> All; Algo::Transform(Far(), All, &Row); Json->SetArrayField("a", All);',
      row,
    ),
  ).toBe("{a:[integer]}");
});

test.each(["ok", "WasSuccessful"])("a reply whose %s is false is a failure", (key) => {
  expect(
    replyOf(
      `const bool bOk = Far(); Json->SetBoolField("${key}", bOk); if (!bOk) Json->SetStringField("error", "No");`,
    ),
  ).toBe(`{${key}:bool}`);
});

test("a path that is refused when it is null is required", () => {
  const code =
    "FOrder It; FJsonObjectConverter::JsonObjectToUStruct(Body.ToSharedRef(), &It); if (It.Table.IsNull()) REFUSE";
  expect(readsOf(code, "USTRUCT() struct FOrder { UPROPERTY() FSoftObjectPath Table; };")).toBe("table!:string");
});
