import { ruleCases } from "../rule-cases.js";

const jump = { name: "Jump" };

ruleCases(
  "rpc-removed",
  {
    "an RPC that is gone, at its old hook": [
      { before: [{}, jump], after: [{}] },
      "OnJump",
      "Jump is no longer registered",
    ],
    "a new spelling": [{ before: [jump], after: [{ name: "jump" }] }, "OnJump", '"jump" is new'],
    "a leftover wrapper, once": [
      { before: [{}, jump], after: [{}, { ...jump, hook: false }] },
      "OnJump",
      "SendJump() still sends it",
    ],
  },
  {
    "a move to another context": { before: [{}], after: [{ context: "AlwaysOn" }] },
    "the removal of one of two hooks": { before: [{}, { context: "FrontEnd" }], after: [{}] },
    "the removal of a wrapper that had no hook": { before: [{}, { ...jump, hook: false }], after: [{}] },
  },
);
