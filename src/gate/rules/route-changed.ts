import type { ProblemDetail, Rule } from "../model.js";
import { routeKey } from "../route-paths.js";
import type { SurfaceHook } from "../surface.js";

const routeText = ({ verbs, path }: SurfaceHook): string => [verbs?.join("|"), path].filter(Boolean).join(" ");
/** The name of a path parameter does not appear in a URL. */
const urlOf = (path: string): string => routeKey(path).replace(/\/:[^/]*/g, "/:");

export const routeChanged: Rule = {
  id: "RPC105",
  name: "route-changed",
  severity: "warning",
  summary: "An RPC's path or verb changed",
  consequence: "Gauntlet finds the RPC by name, but scripts that call the old URL get 404 or 405.",
  *checkChange(was, now): Iterable<ProblemDetail> {
    const pathDiffers = was.path !== null && now.path !== null && urlOf(was.path) !== urlOf(now.path);
    const verbsDiffer = was.verbs !== null && now.verbs !== null && was.verbs.join() !== now.verbs.join();
    if (!pathDiffers && !verbsDiffer) return;
    yield {
      reason: `${now.name} was ${routeText(was)} and is now ${routeText(now)}.`,
      fix: "Keep the route, or update the scripts and tools that call it by URL.",
    };
  },
};
