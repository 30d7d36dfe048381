import { ruleCases } from "../rule-cases.js";

ruleCases(
  "route-conflict",
  {
    "the later of two": [[{}, { name: "Jump", path: "/warp" }], "OnJump", "Warp already has"],
    "another case and a trailing slash": [
      [{ context: "AlwaysOn" }, { name: "Jump", path: "/WARP/" }],
      "OnJump",
      "POST /WARP/",
    ],
  },
  {
    "GET and POST on one path": [{}, { name: "Jump", path: "/warp", verbs: ["GET"] }],
    "two contexts that are never active at once": [{}, { name: "Jump", path: "/warp", context: "FrontEnd" }],
    "a path below another": [{}, { name: "Jump", path: "/warp/far" }],
    "paths that are not known": ["Warp", "Jump"].map((name) => ({
      name,
      hook: (call) => call.replace(/TEXT\("\/\w+"\)/, "NextPath()"),
    })),
  },
);
