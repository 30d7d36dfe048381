#pragma once

#include "CoreTypes.h"

/** It does not wrap std::function, which takes several times as long to compile for each lambda. */
template <class TSignature> class TFunction;
template <class TResult, class... TArgs> class TFunction<TResult(TArgs...)>
{
	struct FBody
	{
		virtual ~FBody() = default;
		virtual FBody* Copy() const = 0;
		virtual TResult Call(TArgs&&... Args) = 0;
	};
	template <class T> struct TBody final : FBody
	{
		T Callable;
		explicit TBody(const T& InCallable) : Callable(InCallable) {}
		FBody* Copy() const override { return new TBody(Callable); }
		TResult Call(TArgs&&... Args) override { return static_cast<TResult>(Callable(static_cast<TArgs&&>(Args)...)); }
	};
	FBody* Body = nullptr;

public:
	TFunction(std::nullptr_t = nullptr) {}
	template <class T, class = std::enable_if_t<std::is_invocable_r_v<TResult, T&, TArgs...>>>
	TFunction(T Callable) : Body(new TBody<T>(Callable)) {}
	TFunction(const TFunction& Other) : Body(Other.Body ? Other.Body->Copy() : nullptr) {}
	/** Leaves Other unset, as in the engine. */
	TFunction(TFunction&& Other) : Body(std::exchange(Other.Body, nullptr)) {}
	TFunction& operator=(TFunction Other) { std::swap(Body, Other.Body); return *this; }
	~TFunction() { delete Body; }

	TResult operator()(TArgs... Args) const { check(Body); return Body->Call(std::forward<TArgs>(Args)...); }
	explicit operator bool() const { return Body != nullptr; }
};
