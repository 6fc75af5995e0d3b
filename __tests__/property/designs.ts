import fc from "fast-check";
import { CATALOG } from "../../transforms/catalog.ts";
import { USES, WRAPPERS } from "./uses.ts";

const oneIn = (count) => fc.nat(count - 1).map((roll) => roll === count - 1);

/** One import, and one thing that the module does with it. `pick` chooses among whatever there is to import. */
const link = fc.record({
  subject: fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom("standard", "class", "class", "re-export", "alias") },
    { weight: 1, arbitrary: fc.constant("cycle") },
  ),
  pick: fc.nat(11),
  spelling: fc.constantFrom("from", "from", "renamed", "relative", "dotted", "dotted", "module", "star", "package"),
  place: fc.constantFrom("top", "top", "top", "top", "late", "guard"),
  use: fc.oneof(fc.constantFrom("signature", "alias"), fc.constantFrom(...Object.keys(USES))),
  wrapper: fc.nat(WRAPPERS.length - 1),
  quoted: oneIn(3),
});

const module = fc.record({
  folder: fc.constantFrom("", "", "pkg", "pkg", "pkg.sub"),
  future: oneIn(3),
  typing: fc.constantFrom("from", "from", "t"),
  effect: fc.constantFrom("none", "none", "decorator", "subclass", "patch"),
  offeredByPackage: oneIn(4),
  emptyGuard: oneIn(6),
  links: fc.array(link, { minLength: 1, maxLength: 6 }),
});

export const programs = fc.record({
  hasEffects: fc.boolean(),
  hasFaults: oneIn(4),
  modules: fc.array(module, { minLength: 2, maxLength: 5 }),
});

const NAMES = CATALOG.map(({ name }) => name);

export const settings = fc.record({
  transform: fc.oneof(fc.subarray(NAMES, { minLength: 1 }), fc.subarray(NAMES, { minLength: NAMES.length - 2 })),
  strategy: fc.constantFrom("future", "future", "quote"),
  future: fc.constantFrom("needed", "needed", "upgradable", "always"),
  strict: fc.boolean(),
  guardStyle: fc.constantFrom("typing", "typing", "local"),
  targetVersion: fc.constantFrom("3.10", "3.10", "3.9"),
});

/** Read in a circle: whether to accept each change, or to capitalise each module. */
export const coins = fc.array(fc.boolean(), { minLength: 7, maxLength: 7 });
