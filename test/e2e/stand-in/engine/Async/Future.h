#pragma once

#include "CoreMinimal.h"

template <class T> class TPromise;

namespace StandIn
{
template <class T> struct TFutureState
{
	/** A future of void holds a bool that nothing reads. */
	using FResult = std::conditional_t<std::is_void_v<T>, bool, T>;
	TOptional<FResult> Result;
	TFunction<void()> Continuation;
};
}

/** There is one thread, so Get asserts where the engine would wait. Continuations cannot be chained. */
template <class T> class TFuture
{
	friend class TPromise<T>;
	using FState = TSharedPtr<StandIn::TFutureState<T>>;
	FState State;

	explicit TFuture(const FState& InState) : State(InState) {}

public:
	TFuture() = default;
	TFuture(TFuture&&) = default;
	TFuture& operator=(TFuture&&) = default;

	bool IsValid() const { return State.IsValid(); }
	bool IsReady() const { return IsValid() && State->Result.IsSet(); }
	T Get() const { return static_cast<T>(State->Result.GetValue()); }
	/** Both run at once if the result is there, and leave this future invalid. */
	void Then(TFunction<void(TFuture)> Continuation)
	{
		const FState Taken = std::exchange(State, nullptr);
		if (Taken->Result) Continuation(TFuture(Taken));
		else Taken->Continuation = [Taken, Continuation] { Continuation(TFuture(Taken)); };
	}
	void Next(TFunction<void(typename StandIn::TFutureState<T>::FResult)> Continuation)
	{
		static_assert(!std::is_void_v<T>, "The stand-in has Next only for a future with a value");
		Then([Continuation](TFuture Done) { Continuation(Done.Get()); });
	}
};

/** Asserts if it is never kept, is kept twice, or gives out two futures. */
template <class T> class TPromise
{
	TSharedPtr<StandIn::TFutureState<T>> State = MakeShared<StandIn::TFutureState<T>>();
	bool bGaveFuture = false;

public:
	TPromise() = default;
	TPromise(TPromise&&) = default;
	~TPromise() { check(!State || State->Result); }

	TFuture<T> GetFuture()
	{
		check(!std::exchange(bGaveFuture, true));
		return TFuture<T>(State);
	}
	template <class... TValue> void SetValue(const TValue&... Value)
	{
		static_assert(sizeof...(Value) == !std::is_void_v<T>, "SetValue takes one value, or for void none");
		check(!State->Result);
		State->Result = typename StandIn::TFutureState<T>::FResult(Value...);
		if (State->Continuation) std::exchange(State->Continuation, nullptr)();
	}
};
