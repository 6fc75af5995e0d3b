import { lazyProposal } from "./decisions/lazy-verdicts.ts";
import type { Transform } from "./transform.ts";

/** Makes lazy every import that loading the module does not need. */
export const lazyImports: Transform = { name: "lazy-imports", run: lazyProposal };
