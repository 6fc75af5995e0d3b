/** Where following ends. What reaches a bound escapes, so lowering one only ever keeps more. */
export const BOUNDS = {
  /** How many hops back a reader's argument is sought, and anything else. A field, an item and a call are one hop each. */
  readerHops: 15,
  otherHops: 4,
  /** The values that one place can hold. */
  width: 24,
  /** The same for a place that may hold anything already. */
  vagueWidth: 6,
  /** How many calls deep each call has a run of its own. */
  depth: 3,
  /** The nodes of all the runs that one call leads to, and the callees of one call that get a run. */
  nodes: 120,
  callees: 4,
  /** The runs that the calls in one module get of one function, and the same for calls within a run. */
  repeats: 4,
  innerRepeats: 12,
  /** A function this small gets a run for each written call. */
  smallNodes: 16,
  /** The same hops, depth and size for the loading of a module, where a call that is not followed is an effect. */
  loadHops: 40,
  loadDepth: 10,
  loadNodes: 3000,
  /** The strings that one place can tell apart. */
  texts: 8,
  /** The parameters, fields and containers that one value is followed through. */
  reach: 60,
  /** The attribute reads of one name that are searched for a method or field. */
  namesakes: 150,
  /** The same for a field, where no reader depends on what it holds. */
  fieldReads: 10,
  /** The attributes and calls that are remembered after an undescribed library's name. */
  path: 6,
};

/** The hops of a search for a function's callers, or for whoever fills a container. Only a reader has that many. */
export const SEARCH_COST = 4;
