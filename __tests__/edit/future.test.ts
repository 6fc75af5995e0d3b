import { diffCase, future, rendersAs } from "./harness.ts";

diffCase(
  "follows the shebang, licence and docstring",
  [future],
  `
 #!/usr/bin/env python3
 # Copyright notice.
 """Prices."""

+from __future__ import annotations
+
 import math`,
);

diffCase(
  "follows a coding line",
  [future],
  `
 # -*- coding: latin-1 -*-
+from __future__ import annotations
+
 import math`,
);

diffCase(
  "follows every line of a licence",
  [future],
  `
 # Copyright the authors.
 # See the file COPYING.
+from __future__ import annotations
+
 import math`,
);

diffCase(
  "leaves a comment with the first import",
  [future],
  `
+from __future__ import annotations
+
 # For floor.
 import math`,
);

diffCase(
  "leaves a comment with the first definition",
  [future],
  `
 #!/usr/bin/env python3
+from __future__ import annotations
+
+
 # The entry point.
 def main(): ...`,
);

diffCase(
  "takes only the first string for the docstring",
  [future],
  `
 """Doc."""  # comment
+
+from __future__ import annotations
+
 """A second string."""`,
);

diffCase(
  "splits a line that the docstring shares",
  [future],
  `
-"""Doc."""; import math; LIMIT = 3
+"""Doc."""
+
+from __future__ import annotations
+
+import math; LIMIT = 3`,
);

diffCase(
  "keeps two blank lines before a definition",
  [future],
  `
 """Doc."""
+
+from __future__ import annotations


 def main(): ...`,
);

diffCase(
  "joins another future import",
  [future],
  `
-from __future__ import division
+from __future__ import annotations, division

 import math`,
);

diffCase(
  "gets its own line where every name has one",
  [future],
  `
+from __future__ import annotations
 from __future__ import division`,
  { style: { forceSingleLine: true } },
);

diffCase(
  "stays outside a region where sorting is off",
  [future],
  `
+from __future__ import annotations
+
 # isort: off
 import sys
 import os`,
);

diffCase(
  "is not repeated",
  [future],
  `
 from __future__ import annotations`,
);

rendersAs("fills an empty file", [future], "", "from __future__ import annotations\n");
