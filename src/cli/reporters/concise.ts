import { joinLines, location, printable } from "../text.ts";
import type { Reporter } from "./reporter.ts";

export const conciseReporter: Reporter = ({ plan, changes }, screen) =>
  joinLines(
    changes.map((change) => {
      const transform = printable(change.transform);
      return `${location(plan.root, change)}: ${screen?.cyan(transform) ?? transform} ${printable(change.message)}`;
    }),
  );
