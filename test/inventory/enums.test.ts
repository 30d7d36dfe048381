import { expect, test } from "vitest";
import { readsOf, replyOf } from "./support.js";

const TYPES = `
UENUM() enum class EGlaze : uint8 { Matte, Gloss UMETA(DisplayName = "Very shiny"), Raku = 7, MAX UMETA(Hidden) };
UENUM() namespace EClay { enum Type { Red, White }; }
UENUM() enum EFuel : int { FUEL_Gas, FUEL_Wood, FUEL_MAX };
enum class EHeat { None, Low, High, Count };
USTRUCT() struct FPot { GENERATED_BODY() UPROPERTY() EGlaze Glaze = EGlaze::Gloss; UPROPERTY() TArray<TEnumAsByte<EClay::Type>> Clays; UPROPERTY() TEnumAsByte<EFuel> Fuel = FUEL_Wood; };
inline const TCHAR* LexToString(EHeat Heat) { switch (Heat) { case EHeat::None: return TEXT("none"); case EHeat::Low: return TEXT("low"); case EHeat::High: return TEXT("high"); default: checkNoEntry(); return TEXT("?"); } }
inline void LexFromString(EHeat& Out, const TCHAR* In) { if (FCString::Stricmp(In, TEXT("high")) == 0) Out = EHeat::High; else if (!FCString::Stricmp(In, TEXT("low"))) Out = EHeat::Low; else Out = EHeat::None; }
inline FString FuelName(EFuel Fuel) { return Fuel == FUEL_Gas ? TEXT("gas") : TEXT("wood"); }
inline EFuel ParseFuel(const FString& In) { return In == TEXT("wood") ? FUEL_Wood : FUEL_Gas; }
inline FString ByIndex(EClay::Type Clay) { static const TCHAR* Names[] = { TEXT("r"), TEXT("w") }; return Names[static_cast<int32>(Clay)]; }
static const TMap<FString, EGlaze> GLAZES = { { TEXT("dull"), EGlaze::Matte }, { TEXT("shiny"), EGlaze::Gloss } };
inline TOptional<EGlaze> FindGlaze(const FString& In) { if (const EGlaze* Found = GLAZES.Find(In)) return *Found; return {}; }
inline bool TryHeat(const FString& In, EHeat& Out) { for (EHeat Each : TEnumRange<EHeat>()) { if (Each != EHeat::Count && In == LexToString(Each)) { Out = Each; return true; } } return false; }
template <typename E> bool ParseEnum(const FString& In, E& Out) { const int64 Value = StaticEnum<E>()->GetValueByNameString(In); if (Value == INDEX_NONE) return false; Out = static_cast<E>(Value); return true; }
template <typename E> FString NameOf(E Value) { return StaticEnum<E>()->GetNameStringByValue(static_cast<int64>(Value)); }
struct FKiln { EGlaze Glaze; EHeat Heat; EClay::Type Clay; EFuel Fuel; };
FKiln& Kiln();`;
const GLAZE = "string(Matte|Gloss|Raku)";

test.each([
  ["StaticEnum<EGlaze>()->GetNameStringByValue((int64)Kiln().Glaze)", GLAZE],
  ["NameOf(Kiln().Glaze)", GLAZE],
  ["NameOf(Kiln().Glaze).ToLower()", "string(matte|gloss|raku)"],
  ["UEnum::GetValueAsString(Kiln().Glaze)", "string(EGlaze::Matte|EGlaze::Gloss|EGlaze::Raku)"],
  ["UEnum::GetValueAsString(Kiln().Clay)", "string(EClay::Red|EClay::White)"],
  ["StaticEnum<EFuel>()->GetNameByValue(Kiln().Fuel).ToString()", "string(FUEL_Gas|FUEL_Wood)"],
  ["LexToString(Kiln().Heat)", "string(none|low|high)"],
  ["LexToString(EHeat::Low)", "string(none|low|high)"],
  ["FuelName(Kiln().Fuel)", "string(gas|wood)"],
  ["ByIndex(Kiln().Clay)", "string(r|w)"],
  ['GWorld ? NameOf(Kiln().Glaze) : TEXT("none")', "string"],
  ['NameOf(Kiln().Glaze) + TEXT("!")', "string"],
  ["LexToString(Kiln().Glaze)", "string"],
  ["LexToString(Something())", "string"],
  ["StaticEnum<ENetRole>()->GetNameStringByValue(1)", "string"],
])("writes %s", (value, shape) => {
  expect(replyOf(`Json->SetStringField("it", ${value});`, TYPES)).toBe(`{it:${shape}}`);
});

const IT = 'Body->GetStringField(TEXT("it"))';
const MAYBE = 'FString It; if (Body->TryGetStringField(TEXT("it"), It))';

test.each([
  [`if (StaticEnum<EGlaze>()->GetValueByNameString(${IT}) == INDEX_NONE) REFUSE`, `it!:${GLAZE}`],
  [
    `const UEnum* Enum = StaticEnum<EGlaze>(); if (Enum->GetValueByName(FName(*Request.QueryParams.FindRef("it"))) < 0) REFUSE`,
    `it!:${GLAZE}`,
  ],
  [`EGlaze Glaze = EGlaze::Raku; ${MAYBE} { if (!ParseEnum(It, Glaze)) REFUSE } Use(Glaze);`, `it:${GLAZE}="Raku"`],
  [
    'FString It = TEXT("Gloss"); Body->TryGetStringField("it", It); EGlaze Glaze; if (!ParseEnum(It, Glaze)) REFUSE Use(Glaze);',
    `it:${GLAZE}="Gloss"`,
  ],
  [`EHeat Heat = EHeat::Low; ${MAYBE} LexFromString(Heat, *It); Use(Heat);`, 'it:string(low|high)="low"'],
  [`EHeat Heat; if (!TryHeat(${IT}, Heat)) REFUSE`, "it!:string(none|low|high)"],
  [`${MAYBE} Use(ParseFuel(It));`, "it:string(FUEL_Gas|wood)"],
  ['if (!FindGlaze(Request.QueryParams.FindRef("it")).IsSet()) REFUSE', "it!:string(dull|shiny)"],
  [
    `for (auto& Each : Body->GetArrayField("it")) { EGlaze Glaze; ParseEnum(Each->AsString(), Glaze); }`,
    `it!:[${GLAZE}]`,
  ],
  [
    `const FString It = ${IT}; if (It == "up") Up(); else if (It.Equals("down")) Down(); else REFUSE`,
    "it!:string(up|down)",
  ],
  [`const FString It = ${IT}; if (It == "all") All(); else if (It == "none") None(); else Named(It);`, "it!:string"],
  [
    `const FString It = ${IT}; EGlaze Glaze; if (It != "all" && !ParseEnum(It, Glaze)) REFUSE`,
    "it!:string(Matte|Gloss|Raku|all)",
  ],
  [`const FString It = ${IT}; if (bStrict && It != "up" && It != "down") REFUSE`, "it!:string"],
  [
    "FPot Pot; FJsonObjectConverter::JsonObjectToUStruct(Body.ToSharedRef(), &Pot);",
    `glaze:${GLAZE}="Gloss" clays:[string(Red|White)] fuel:string(FUEL_Gas|FUEL_Wood)="FUEL_Wood"`,
  ],
])("reads %s", (code, reads) => {
  expect(readsOf(code, TYPES)).toBe(reads);
});

test.each([
  "Index <= (uint8)EHeat::High",
  "Index < static_cast<uint8>(EHeat::MAX)",
  "Index < StaticEnum<EHeat>()->NumEnums() - 1",
])("a parser that counts through the values while %s", (bound) => {
  const types = `enum class EHeat : uint8 { Low, High, MAX };
      const TCHAR* LexToString(EHeat It) { switch (It) { case EHeat::Low: return TEXT("lo"); case EHeat::High: return TEXT("hi"); } return TEXT(""); }
      bool LexTryParseString(EHeat& Out, const TCHAR* Text) {
        for (uint8 Index = 0; ${bound}; Index++) if (FCString::Stricmp(Text, LexToString((EHeat)Index)) == 0) { Out = (EHeat)Index; return true; }
        return false; }`;
  expect(readsOf('EHeat It; if (!LexTryParseString(It, *Body->GetStringField("it"))) REFUSE', types)).toBe(
    "it!:string(lo|hi)",
  );
});
