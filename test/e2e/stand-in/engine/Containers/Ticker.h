#pragma once

#include "CoreMinimal.h"

DECLARE_DELEGATE_RetVal_OneParam(bool, FTickerDelegate, float)

/** A ticker runs in every frame until it returns false. */
class FTSTicker
{
public:
	struct FDelegateHandle { int32 Id = 0; };

	static FTSTicker& GetCoreTicker();
	FDelegateHandle AddTicker(const FTickerDelegate& Delegate, float Delay = 0);
	FDelegateHandle AddTicker(const TCHAR* Name, float Delay, TFunction<bool(float)>&& Function);
	static void RemoveTicker(FDelegateHandle Handle);
};
