#pragma once

#include "Dom/JsonValue.h"

namespace StandIn
{
/** Each key that a Get...Field did not find. The engine logs these, and goes on with an empty value. */
inline TArray<FString> MissedFields;
}

class FJsonObject
{
	using FKey = StandIn::FWide;
	const FJsonValue& Field(FKey Key) const;
	const FJsonValue& Expected(FKey Key) const;

public:
	TMap<FString, TSharedPtr<FJsonValue>> Values;

	TSharedPtr<FJsonValue> TryGetField(FKey Key) const { return Values.FindRef(Key.Text); }
	bool HasField(FKey Key) const { return Values.Contains(Key.Text); }
	template <EJson Kind> bool HasTypedField(FKey Key) const { return HasField(Key) && Field(Key).Type == Kind; }

	FString GetStringField(FKey Key) const { return Expected(Key).AsString(); }
	double GetNumberField(FKey Key) const { return Expected(Key).AsNumber(); }
	int32 GetIntegerField(FKey Key) const { return static_cast<int32>(GetNumberField(Key)); }
	bool GetBoolField(FKey Key) const { return Expected(Key).AsBool(); }
	const StandIn::FJsonArray& GetArrayField(FKey Key) const { return Expected(Key).AsArray(); }
	const TSharedPtr<FJsonObject>& GetObjectField(FKey Key) const { return Expected(Key).AsObject(); }

	bool TryGetStringField(FKey Key, FString& Out) const { return Field(Key).TryGetString(Out); }
	bool TryGetNumberField(FKey Key, double& Out) const { return Field(Key).TryGetNumber(Out); }
	bool TryGetNumberField(FKey Key, int32& Out) const { return Field(Key).TryGetNumber(Out); }
#if ENGINE_MINOR_VERSION >= 8
	bool TryGetNumberField(FKey Key, float& Out) const { return Field(Key).TryGetNumber(Out); }
#endif
	bool TryGetBoolField(FKey Key, bool& Out) const { return Field(Key).TryGetBool(Out); }
	bool TryGetArrayField(FKey Key, const StandIn::FJsonArray*& Out) const { return Field(Key).TryGetArray(Out); }
	bool TryGetObjectField(FKey Key, const TSharedPtr<FJsonObject>*& Out) const { return Field(Key).TryGetObject(Out); }
	/** Appends to what Out holds, as the engine does: a default that is already in there stays. */
	bool TryGetStringArrayField(FKey Key, TArray<FString>& Out) const;

	void SetField(FKey Key, const TSharedPtr<FJsonValue>& Value) { Values.Add(Key.Text, Value); }
	void SetStringField(FKey Key, StandIn::FWide Value);
	void SetNumberField(FKey Key, double Value);
	void SetBoolField(FKey Key, bool bValue);
	void SetArrayField(FKey Key, const StandIn::FJsonArray& Value);
	void SetObjectField(FKey Key, const TSharedPtr<FJsonObject>& Value);
};
