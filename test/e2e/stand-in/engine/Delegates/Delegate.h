#pragma once

#include "Templates/Function.h"

class UObject;

/** Made only by a Create or Bind function: a bare lambda does not convert to it. A payload follows the arguments. */
template <class TSignature> class TDelegate;
template <class TResult, class... TArgs> class TDelegate<TResult(TArgs...)>
{
	TFunction<TResult(TArgs...)> Body;

	template <class... TPayload> struct TTaking { using FStatic = TResult (*)(TArgs..., TPayload...); };

	template <class T, class TMethod, class... TPayload> static TDelegate ToMethod(T* Object, TMethod Method, TPayload... Payload)
	{
		static_assert(std::is_convertible_v<TMethod, TResult (T::*)(TArgs..., TPayload...)>
			|| std::is_convertible_v<TMethod, TResult (T::*)(TArgs..., TPayload...) const>,
			"A method takes exactly the delegate's parameters, then its payload by value");
		return CreateLambda([=](TArgs... Args) { return (Object->*Method)(Args..., Payload...); });
	}

public:
	template <class T, class... TPayload> static TDelegate CreateLambda(T Callable, TPayload... Payload)
	{
		TDelegate Delegate;
		if constexpr (sizeof...(Payload) == 0) Delegate.Body = Callable;
		else Delegate.Body = [=](TArgs... Args) mutable { return Callable(Args..., Payload...); };
		return Delegate;
	}
	template <class... TRest> static TDelegate CreateWeakLambda(const UObject*, TRest... Rest) { return CreateLambda(Rest...); }
	template <class... TPayload> static TDelegate CreateStatic(typename TTaking<TPayload...>::FStatic Function, TPayload... Payload)
	{
		return CreateLambda(Function, Payload...);
	}
	template <class T, class TMethod, class... TPayload> static TDelegate CreateUObject(T* Object, TMethod Method, TPayload... Payload)
	{
		static_assert(std::is_convertible_v<T*, const UObject*>, "CreateUObject takes a UObject");
		return ToMethod(Object, Method, Payload...);
	}
	template <class T, class TMethod, class... TPayload> static TDelegate CreateRaw(T* Object, TMethod Method, TPayload... Payload)
	{
		static_assert(!std::is_convertible_v<T*, const UObject*>, "CreateRaw does not take a UObject");
		return ToMethod(Object, Method, Payload...);
	}
	template <class... TRest> void BindLambda(TRest... Rest) { *this = CreateLambda(Rest...); }
	template <class... TRest> void BindUObject(TRest... Rest) { *this = CreateUObject(Rest...); }
	void Unbind() { Body = nullptr; }

	bool IsBound() const { return static_cast<bool>(Body); }
	TResult Execute(TArgs... Args) const { return Body(Args...); }
	bool ExecuteIfBound(TArgs... Args) const
	{
		static_assert(std::is_void_v<TResult>, "Only a delegate with no result has ExecuteIfBound");
		if (!IsBound()) return false;
		Execute(Args...);
		return true;
	}
};

#define DECLARE_DELEGATE(Name) using Name = TDelegate<void()>;
#define DECLARE_DELEGATE_OneParam(Name, First) using Name = TDelegate<void(First)>;
#define DECLARE_DELEGATE_TwoParams(Name, First, Second) using Name = TDelegate<void(First, Second)>;
#define DECLARE_DELEGATE_RetVal(Result, Name) using Name = TDelegate<Result()>;
#define DECLARE_DELEGATE_RetVal_OneParam(Result, Name, First) using Name = TDelegate<Result(First)>;

DECLARE_DELEGATE(FSimpleDelegate)
