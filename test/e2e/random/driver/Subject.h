#pragma once

#include "ExternalRpcRegistrationComponent.h"

/** One random handler's class. */
struct FSubject
{
	UExternalRpcRegistrationComponent* (*Create)();
	/** Calls the member functions that send stored replies, as the game's events would. */
	void (*Trigger)(UExternalRpcRegistrationComponent*);
};

/** By the name of the RPC. Returns true, so that a static variable can be initialised with it. */
bool AddSubject(const char* Name, FSubject Subject);
