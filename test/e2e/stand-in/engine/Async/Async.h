#pragma once

#include "Async/Future.h"

namespace ENamedThreads
{
enum Type { GameThread, AnyThread, AnyBackgroundThreadNormalTask };
}

enum class EAsyncExecution { TaskGraph, TaskGraphMainThread, Thread, ThreadPool };

/** The task runs after the handler has returned. */
void AsyncTask(ENamedThreads::Type Thread, TFunction<void()> Task);

namespace StandIn
{
template <class T> TFuture<T> RunLater(TFunction<T()> Task)
{
	const TSharedRef<TPromise<T>> Promise = MakeShared<TPromise<T>>();
	AsyncTask(ENamedThreads::AnyThread, [Promise, Task]
	{
		if constexpr (std::is_void_v<T>) Task(), Promise->SetValue();
		else Promise->SetValue(Task());
	});
	return Promise->GetFuture();
}
}

template <class T> auto Async(EAsyncExecution, T Task) { return StandIn::RunLater<decltype(Task())>(Task); }
