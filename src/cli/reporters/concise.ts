import { oneLine } from "../one-line.ts";
import { joinLines, location, printable } from "../text.ts";
import type { Reporter } from "./reporter.ts";

export const conciseReporter: Reporter = ({ plan, changes }, screen) =>
  joinLines(
    changes.map((change) => {
      const transform = printable(change.transform);
      const place = location(plan.root, change);
      return `${place}: ${screen?.cyan(transform) ?? transform} ${oneLine(change.message, `${place}: ${transform} `)}`;
    }),
  );
