/** Where following ends. What reaches a bound escapes, so lowering one only ever keeps more. */
export const BOUNDS = {
  /** How many hops back a reader's argument is sought. A field, an item and a call are one hop each. */
  readerHops: 15,
  /** The same for a base, or the argument of something that only may read; for a callee; and for a module's loading. */
  doubtHops: 7,
  calleeHops: 3,
  loadHops: 12,
  /** The cells that are worked out for one question, for each of its hops, and how many may wait for each other. */
  steps: 400,
  nesting: 120,
  /** The runs that the loading of one module may lead to. */
  loadRuns: 2000,
  /** How often a loop is gone round. */
  rounds: 3,
  /** The strings, and the objects, that one place can tell apart. */
  texts: 8,
  width: 24,
  /** How many calls deep each call has a run of its own, and the callees of one call that get one. */
  depth: 6,
  callees: 16,
  /** The runs of one function whose containers a reader looks into one by one. */
  runs: 24,
  /** The parameters, fields and containers that one value is followed through, and how deeply it may be wrapped. */
  reach: 150,
  wrapping: 5,
  /** How many more it is followed through once it has escaped, when there is little left to learn. */
  reachOnceLost: 8,
  /** The same for all that one name of a library may lead to, and for a method that is taken as a value. */
  shortReach: 40,
  /** The reads or stores of one name, on other objects than `self`, that are searched for a member, and for a field. */
  namesakes: 150,
  fieldReads: 40,
  /** The attributes and calls that are remembered after an undescribed library's name. */
  path: 6,
};

/** The hops that a search for a function's callers takes. */
export const SEARCH_COST = 4;
