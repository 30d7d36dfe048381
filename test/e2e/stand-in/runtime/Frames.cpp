#include "Frames.h"

#include "Async/Async.h"
#include "Containers/Ticker.h"
#include "Engine/World.h"
#include "TimerManager.h"

/** Tasks, timers and tickers alike, by their handles. Each returns whether to run again. */
static TMap<int32, TFunction<bool()>> Waiting;

static int32 Schedule(TFunction<bool()> Work)
{
	static int32 LastId = 0;
	Waiting.Add(++LastId, Work);
	return LastId;
}

bool StandIn::RunFrame(bool bMayRepeat)
{
	// A copy, because work may add or remove other work.
	for (const auto& [Id, Ignored] : TMap<int32, TFunction<bool()>>(Waiting))
	{
		if (!Waiting.Contains(Id)) continue;
		const TFunction<bool()> Work = MoveTemp(*Waiting.Find(Id));
		if (!Work() || !bMayRepeat) Waiting.Remove(Id);
		else if (Waiting.Contains(Id)) Waiting.Add(Id, Work);
	}
	return Waiting.Num() > 0;
}

void AsyncTask(ENamedThreads::Type, TFunction<void()> Task) { Schedule([Task] { Task(); return false; }); }

UWorld* UObject::GetWorld() const
{
	static UWorld World;
	return &World;
}

FTimerManager& UWorld::GetTimerManager() const
{
	static FTimerManager Timers;
	return Timers;
}

void FTimerManager::ClearTimer(FTimerHandle& Handle) { Waiting.Remove(std::exchange(Handle.Id, 0)); }

void FTimerManager::SetTimer(FTimerHandle& Handle, TFunction<void()>&& Callback, float Rate, bool bLoop, float)
{
	ClearTimer(Handle);
	if (Rate > 0) Handle.Id = Schedule([Callback, bLoop] { Callback(); return bLoop; });
}

void FTimerManager::SetTimer(FTimerHandle& Handle, const FTimerDelegate& Delegate, float Rate, bool bLoop, float)
{
	SetTimer(Handle, [Delegate] { Delegate.ExecuteIfBound(); }, Rate, bLoop);
}

FTimerHandle FTimerManager::SetTimerForNextTick(TFunction<void()>&& Callback)
{
	FTimerHandle Handle;
	SetTimer(Handle, MoveTemp(Callback), 1, false);
	return Handle;
}

FTimerHandle FTimerManager::SetTimerForNextTick(const FTimerDelegate& Delegate)
{
	return SetTimerForNextTick([Delegate] { Delegate.ExecuteIfBound(); });
}

FTSTicker& FTSTicker::GetCoreTicker()
{
	static FTSTicker Ticker;
	return Ticker;
}

FTSTicker::FDelegateHandle FTSTicker::AddTicker(const TCHAR*, float, TFunction<bool(float)>&& Function)
{
	return {Schedule([Function] { return Function(1.f / 60); })};
}

FTSTicker::FDelegateHandle FTSTicker::AddTicker(const FTickerDelegate& Delegate, float Delay)
{
	return AddTicker(nullptr, Delay, [Delegate](float Elapsed) { return Delegate.IsBound() && Delegate.Execute(Elapsed); });
}

void FTSTicker::RemoveTicker(FDelegateHandle Handle) { Waiting.Remove(Handle.Id); }
