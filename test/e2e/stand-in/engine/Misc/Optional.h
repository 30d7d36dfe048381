#pragma once

#include <optional>

#include "CoreTypes.h"

template <class T> class TOptional
{
	std::optional<T> Held;

public:
	TOptional() = default;
	TOptional(const T& Value) : Held(Value) {}
	bool IsSet() const { return Held.has_value(); }
	explicit operator bool() const { return IsSet(); }
	void Reset() { Held.reset(); }
	const T& GetValue() const { check(IsSet()); return *Held; }
	const T& Get(const T& Default) const { return IsSet() ? *Held : Default; }
	const T& operator*() const { return GetValue(); }
	const T* operator->() const { return &GetValue(); }
};
