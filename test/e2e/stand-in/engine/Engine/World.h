#pragma once

#include "UObject/Object.h"

class FTimerManager;

class UWorld : public UObject
{
public:
	FTimerManager& GetTimerManager() const;
};
