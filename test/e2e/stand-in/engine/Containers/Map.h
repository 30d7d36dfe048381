#pragma once

#include "Containers/Array.h"

template <class TKey, class TValue> struct TPair
{
	TKey Key;
	TValue Value;
};

/** Keys compare with their own ==, so FString and FName keys ignore letter case. */
template <class TKey, class TValue> class TMap
{
	TArray<TPair<TKey, TValue>> Pairs;

public:
	const TValue* Find(const TKey& Key) const
	{
		for (const auto& Pair : Pairs) if (Pair.Key == Key) return &Pair.Value;
		return nullptr;
	}
	TValue* Find(const TKey& Key) { return const_cast<TValue*>(std::as_const(*this).Find(Key)); }
	TValue FindRef(const TKey& Key) const { return Contains(Key) ? *Find(Key) : TValue(); }
	bool Contains(const TKey& Key) const { return Find(Key) != nullptr; }
	const TValue& operator[](const TKey& Key) const { check(Contains(Key)); return *Find(Key); }
	TValue& Add(const TKey& Key, const TValue& Value)
	{
		if (!Contains(Key)) Pairs.Add({Key, Value});
		return *Find(Key) = Value;
	}
	void Remove(const TKey& Key)
	{
		for (int32 Index = Pairs.Num() - 1; Index >= 0; --Index) if (Pairs[Index].Key == Key) Pairs.RemoveAt(Index);
	}
	bool RemoveAndCopyValue(const TKey& Key, TValue& Out)
	{
		if (!Contains(Key)) return false;
		Out = FindAndRemoveChecked(Key);
		return true;
	}
	TValue FindAndRemoveChecked(const TKey& Key)
	{
		const TValue Value = (*this)[Key];
		Remove(Key);
		return Value;
	}
	void Empty() { Pairs.Empty(); }
	int32 Num() const { return Pairs.Num(); }
	auto begin() const { return Pairs.begin(); }
	auto end() const { return Pairs.end(); }
};
