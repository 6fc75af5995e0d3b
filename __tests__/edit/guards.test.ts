import { diffCase, merge, remove } from "./harness.ts";

diffCase(
  "an empty guard goes with its import",
  [remove(0)],
  `
-from typing import TYPE_CHECKING
-
-if TYPE_CHECKING:
-    pass
-
 LIMIT = 1`,
);

diffCase(
  "the other names of the import stay",
  [remove(0)],
  `
-from typing import TYPE_CHECKING, Any
+from typing import Any

-if TYPE_CHECKING: ...
-

 def f() -> Any: ...`,
);

diffCase(
  "an import with a pragma stays",
  [remove(0)],
  `
 from typing import TYPE_CHECKING  # noqa: F401
-
-if TYPE_CHECKING:
-    pass`,
);

diffCase(
  "comments are never lost",
  [remove(0)],
  `
 import os
-from typing import TYPE_CHECKING

 # Above.
-if TYPE_CHECKING:  # Beside.
-    pass
-    # Below.
+# Beside.
+# Below.

 LIMIT = 1`,
);

diffCase(
  "the else branch is dedented, but not its strings",
  [remove(0)],
  `
-from typing import TYPE_CHECKING
-
-if TYPE_CHECKING:
-    pass
-else:
-    # It's live.
-    TEXT = f"""{"'"}
+# It's live.
+TEXT = f"""{"'"}
     kept {width:#x}
     """
-    if TEXT:
-        print(TEXT)
+if TEXT:
+    print(TEXT)`,
);

diffCase(
  "elif becomes if",
  [remove(0)],
  `
 import os
-from typing import TYPE_CHECKING

-if TYPE_CHECKING:
-    pass
-elif os.sep:
+if os.sep:
     x = 1
 else:
     x = 2`,
);

diffCase(
  "a definition from the else branch gets its blank lines",
  [remove(0)],
  `
 import os
-from typing import TYPE_CHECKING

-if TYPE_CHECKING:
-    pass
-else:

-    def f(): ...
+def f(): ...


 x = 1`,
);

diffCase(
  "a guard that is alone in a block leaves pass",
  [remove(0)],
  `
-from typing import TYPE_CHECKING
-
-
 def f():
-    if TYPE_CHECKING:
-        ...
+    pass`,
);

diffCase(
  "nested guards take one gap with them",
  [remove(0), remove(1), remove(2)],
  `
-import typing
-
-
 def f():
-    if typing.TYPE_CHECKING:
-        pass
-
     x = 1
-
-    if typing.TYPE_CHECKING:
-        pass

     y = 2
-
-    if typing.TYPE_CHECKING:
-        pass


 z = 3`,
);

diffCase(
  "a negated guard loses only its else",
  [remove(0)],
  `
 from typing import TYPE_CHECKING

 if not TYPE_CHECKING:
     x = 1
-else:
-    pass

 y = 2`,
);

diffCase(
  "guards merge in sorted order with their comments",
  [merge(1, 0), merge(2, 0)],
  `
 import typing
-from typing import TYPE_CHECKING

 if typing.TYPE_CHECKING:  # pragma: no cover
-    from datetime import time
+    import json
+    from datetime import date, time
+
+    # A cycle.
+    from app import Order

 x = 1
-
-# A cycle.
-if TYPE_CHECKING:  # pragma: no cover
-    from app import Order


 def f(): ...
-
-
-if TYPE_CHECKING:
-    import json
-    from datetime import date, time`,
);

diffCase(
  "no string becomes a docstring",
  [remove(0), remove(1)],
  `
 from typing import TYPE_CHECKING

-if TYPE_CHECKING:
-    pass
-
 "Not the module's."


 def f():
-    if TYPE_CHECKING:
-        pass
+    pass
     "Not the function's."`,
);
