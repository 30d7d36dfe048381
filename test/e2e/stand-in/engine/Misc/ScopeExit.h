#pragma once

namespace StandIn
{
template <class T> struct TAtExit
{
	T Action;
	TAtExit(T InAction) : Action(InAction) {}
	TAtExit(const TAtExit&) = delete;
	~TAtExit() { Action(); }
};
}

#define STAND_IN_PASTE(Left, Right) Left##Right
#define STAND_IN_AT_EXIT(Line) StandIn::TAtExit STAND_IN_PASTE(AtExit, Line) = [&]()
/** The block that follows sees variables by reference, and needs a semicolon. */
#define ON_SCOPE_EXIT STAND_IN_AT_EXIT(__LINE__)
