#pragma once

#include "CoreMinimal.h"

#define UCLASS(...)
#define UPROPERTY(...)
#define UFUNCTION(...)
// Each X.generated.h defines one macro for each line that says GENERATED_BODY(): see support/header-tool.ts.
#define STAND_IN_JOIN(File, Line) File##_##Line
#define STAND_IN_BODY(File, Line) STAND_IN_JOIN(File, Line)
#define GENERATED_BODY() STAND_IN_BODY(STAND_IN_FILE, __LINE__)

class UWorld;

class UObject
{
public:
	virtual ~UObject() = default;
	void AddToRoot() {}
	UWorld* GetWorld() const;
};

template <class T> T* NewObject(UObject* Outer = nullptr)
{
	static_assert(std::is_base_of_v<UObject, T>, "NewObject makes a UObject");
	return new T();
}

/** Nothing is ever collected here, so it stays valid. */
template <class T> class TWeakObjectPtr
{
	T* Object;

public:
	TWeakObjectPtr(T* InObject = nullptr) : Object(InObject) { static_assert(std::is_base_of_v<UObject, T>); }
	bool IsValid() const { return Object != nullptr; }
	T* Get() const { return Object; }
	T* operator->() const { return Object; }
};
