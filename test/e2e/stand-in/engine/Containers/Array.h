#pragma once

#include <initializer_list>
#include <vector>

#include "CoreTypes.h"

template <class T> class TArray
{
	// A box, because std::vector<bool> has no real elements.
	struct FSlot { T Value; };
	std::vector<FSlot> Slots;

public:
	TArray() = default;
	TArray(std::initializer_list<T> Items) { for (const T& Item : Items) Add(Item); }
	TArray(const T* First, int32 Count) { Append(First, Count); }

	int32 Num() const { return static_cast<int32>(Slots.size()); }
	bool IsEmpty() const { return Slots.empty(); }
	int32 Add(const T& Item) { return Emplace(Item); }
	int32 Add(T&& Item) { return Emplace(std::move(Item)); }
	template <class... TArgs> int32 Emplace(TArgs&&... Args)
	{
		Slots.push_back(FSlot{T(std::forward<TArgs>(Args)...)});
		return Num() - 1;
	}
	void Append(const T* First, int32 Count) { for (int32 Index = 0; Index < Count; ++Index) Add(First[Index]); }
	void RemoveAt(int32 Index) { Slots.erase(Slots.begin() + Index); }
	T Pop() { T Item = (*this)[Num() - 1]; Slots.pop_back(); return Item; }
	void Reserve(int32 Count) { Slots.reserve(Count); }
	void Reset() { Slots.clear(); }
	void Empty() { Slots.clear(); }

	T* GetData() { return reinterpret_cast<T*>(Slots.data()); }
	const T* GetData() const { return reinterpret_cast<const T*>(Slots.data()); }
	T& operator[](int32 Index) { check(Index >= 0 && Index < Num()); return GetData()[Index]; }
	const T& operator[](int32 Index) const { check(Index >= 0 && Index < Num()); return GetData()[Index]; }
	T* begin() { return GetData(); }
	T* end() { return GetData() + Num(); }
	const T* begin() const { return GetData(); }
	const T* end() const { return GetData() + Num(); }
};
