#include <charconv>
#include <cmath>

#include "Serialization/JsonSerializer.h"
#include "Text.h"

bool FJsonValue::TryGetString(FString& Out) const
{
	if (Type == EJson::String) Out = Text;
	else if (Type == EJson::Number) Out = Number == std::trunc(Number) ? FString::FromInt(Number) : FString::SanitizeFloat(Number);
	else if (Type == EJson::Boolean) Out = Number ? TEXT("true") : TEXT("false");
	else return false;
	return true;
}

bool FJsonValue::TryGetBool(bool& Out) const
{
	if (Type == EJson::String) Out = Text.ToBool();
	else if (Type == EJson::Number || Type == EJson::Boolean) Out = Number != 0;
	else return false;
	return true;
}

bool FJsonValue::TryGetNumber(double& Out) const
{
	if (Type == EJson::String && Text.IsNumeric()) Out = FCString::Atod(*Text);
	else if (Type == EJson::Number || Type == EJson::Boolean) Out = Number;
	else return false;
	return true;
}

bool FJsonValue::TryGetNumber(int32& Out) const
{
	double Exact = 0;
	if (!TryGetNumber(Exact) || Exact < INT32_MIN || Exact > INT32_MAX) return false;
	Out = static_cast<int32>(std::round(Exact));
	return true;
}

#if ENGINE_MINOR_VERSION >= 8
bool FJsonValue::TryGetNumber(float& Out) const
{
	double Exact = 0;
	if (!TryGetNumber(Exact)) return false;
	Out = static_cast<float>(Exact);
	return true;
}
#endif

const TSharedPtr<FJsonObject>& FJsonValue::AsObject() const
{
	static const TSharedPtr<FJsonObject> Empty = MakeShared<FJsonObject>();
	return Object ? Object : Empty;
}

const FJsonValue& FJsonObject::Field(FKey Key) const
{
	static const FJsonValueNull Absent;
	const TSharedPtr<FJsonValue>* Found = Values.Find(Key.Text);
	if (Found) return **Found;
	return Absent;
}

const FJsonValue& FJsonObject::Expected(FKey Key) const
{
	if (!HasField(Key)) StandIn::MissedFields.Add(Key.Text);
	return Field(Key);
}

bool FJsonObject::TryGetStringArrayField(FKey Key, TArray<FString>& Out) const
{
	if (!HasTypedField<EJson::Array>(Key)) return false;
	for (const TSharedPtr<FJsonValue>& Item : GetArrayField(Key))
	{
		FString Text;
		if (!Item->TryGetString(Text)) return false;
		Out.Add(Text);
	}
	return true;
}

void FJsonObject::SetStringField(FKey Key, StandIn::FWide Value) { SetField(Key, MakeShared<FJsonValueString>(Value)); }
void FJsonObject::SetNumberField(FKey Key, double Value) { SetField(Key, MakeShared<FJsonValueNumber>(Value)); }
void FJsonObject::SetBoolField(FKey Key, bool bValue) { SetField(Key, MakeShared<FJsonValueBoolean>(bValue)); }
void FJsonObject::SetArrayField(FKey Key, const StandIn::FJsonArray& Value) { SetField(Key, MakeShared<FJsonValueArray>(Value)); }
void FJsonObject::SetObjectField(FKey Key, const TSharedPtr<FJsonObject>& Value) { SetField(Key, MakeShared<FJsonValueObject>(Value)); }

namespace StandIn
{
FString FJsonText::Json(FWide Value) { return FromUtf8(Wire::Quote(Utf8(Value.Text))); }
FString FJsonText::Json(bool bValue) { return bValue ? TEXT("true") : TEXT("false"); }

FString FJsonText::Json(double Value)
{
	char Digits[32] = {};
	std::to_chars(Digits, Digits + 31, Value, std::chars_format::general, 17);
	return Digits;
}

void FJsonText::Put(const FString* Key, const FString& Value)
{
	const bool bInObject = !Open.empty() && Open.back() == '{';
	if (bInObject != (Key != nullptr)) Fail("a JSON value has a key in an object, and only there");
	if (bNeedsComma) Text += TEXT(",");
	if (Key) Text += Json(*Key) + TEXT(":");
	Text += Value;
	bNeedsComma = true;
}

void FJsonText::Start(const FString* Key, char Bracket)
{
	Put(Key, Bracket == '{' ? TEXT("{") : TEXT("["));
	Open += Bracket;
	bNeedsComma = false;
}

void FJsonText::End(char Bracket)
{
	check(!Open.empty() && Open.back() == Bracket);
	Open.pop_back();
	Text += Bracket == '{' ? TEXT("}") : TEXT("]");
	bNeedsComma = true;
}
}

static TSharedPtr<FJsonValue> ValueOf(const Wire::FJson& Node)
{
	StandIn::FJsonArray Items;
	const TSharedRef<FJsonObject> Object = MakeShared<FJsonObject>();
	for (const Wire::FJson& Child : Node.Children) Object->SetField(FromUtf8(Child.Key), Items[Items.Add(ValueOf(Child))]);
	switch (Node.Kind)
	{
	case Wire::FJson::String: return MakeShared<FJsonValueString>(FromUtf8(Node.Text));
	case Wire::FJson::Number: return MakeShared<FJsonValueNumber>(Node.Value);
	case Wire::FJson::Boolean: return MakeShared<FJsonValueBoolean>(Node.Value != 0);
	case Wire::FJson::Array: return MakeShared<FJsonValueArray>(Items);
	case Wire::FJson::Object: return MakeShared<FJsonValueObject>(Object);
	default: return MakeShared<FJsonValueNull>();
	}
}

bool FJsonSerializer::Deserialize(const TSharedRef<TJsonReader<>>& Reader, TSharedPtr<FJsonObject>& Out)
{
	const TSharedPtr<FJsonValue> Value = ValueOf(Wire::Parse(Utf8(Reader->Text)));
	if (Value->Type == EJson::Object) Out = Value->AsObject();
	return Value->Type == EJson::Object;
}

bool FJsonSerializer::Deserialize(const TSharedRef<TJsonReader<>>& Reader, StandIn::FJsonArray& Out)
{
	const TSharedPtr<FJsonValue> Value = ValueOf(Wire::Parse(Utf8(Reader->Text)));
	if (Value->Type == EJson::Array) Out = Value->AsArray();
	return Value->Type == EJson::Array;
}

void FJsonSerializer::Write(StandIn::FJsonText& Writer, const FString* Key, const FJsonValue& Value)
{
	const auto Scalar = [&](const auto& Content) { Key ? Writer.WriteValue(*Key, Content) : Writer.WriteValue(Content); };
	switch (Value.Type)
	{
	case EJson::String: return Scalar(Value.AsString());
	case EJson::Number: return Scalar(Value.AsNumber());
	case EJson::Boolean: return Scalar(Value.AsBool());
	case EJson::Array:
		Key ? Writer.WriteArrayStart(*Key) : Writer.WriteArrayStart();
		for (const TSharedPtr<FJsonValue>& Item : Value.AsArray()) Write(Writer, nullptr, *Item);
		return Writer.WriteArrayEnd();
	case EJson::Object:
		Key ? Writer.WriteObjectStart(*Key) : Writer.WriteObjectStart();
		for (const auto& Pair : Value.AsObject()->Values) Write(Writer, &Pair.Key, *Pair.Value);
		return Writer.WriteObjectEnd();
	default: return Key ? Writer.WriteNull(*Key) : Writer.WriteNull();
	}
}

bool FJsonSerializer::Serialize(const TSharedPtr<FJsonValue>& Value, const FString& Key, const TSharedRef<StandIn::FJsonText>& Writer, bool bClose)
{
	Write(*Writer, Key.IsEmpty() ? nullptr : &Key, *Value);
	return !bClose || Writer->Close();
}

bool FJsonSerializer::Serialize(const TSharedRef<FJsonObject>& Object, const TSharedRef<StandIn::FJsonText>& Writer, bool bClose)
{
	return Serialize(MakeShared<FJsonValueObject>(Object), {}, Writer, bClose);
}

bool FJsonSerializer::Serialize(const StandIn::FJsonArray& Items, const TSharedRef<StandIn::FJsonText>& Writer, bool bClose)
{
	return Serialize(MakeShared<FJsonValueArray>(Items), {}, Writer, bClose);
}
