#pragma once

#include "CoreMinimal.h"

DECLARE_DELEGATE(FTimerDelegate)

struct FTimerHandle
{
	bool IsValid() const { return Id != 0; }

private:
	friend class FTimerManager;
	int32 Id = 0;
};

/** Any delay lasts one frame. */
class FTimerManager
{
public:
	/** Replaces the handle's timer. A rate that is not positive only clears it. */
	void SetTimer(FTimerHandle& Handle, TFunction<void()>&& Callback, float Rate, bool bLoop, float FirstDelay = -1);
	void SetTimer(FTimerHandle& Handle, const FTimerDelegate& Delegate, float Rate, bool bLoop, float FirstDelay = -1);
	FTimerHandle SetTimerForNextTick(TFunction<void()>&& Callback);
	FTimerHandle SetTimerForNextTick(const FTimerDelegate& Delegate);
	void ClearTimer(FTimerHandle& Handle);
};
