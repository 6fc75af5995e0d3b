import { diffCase, guard, pin, quote, unguard } from "./harness.ts";

diffCase(
  "a name is sorted into the imports",
  [unguard("Decimal")],
  `
+from decimal import Decimal
 from typing import TYPE_CHECKING

 if TYPE_CHECKING:
-    from decimal import Decimal
     from fractions import Fraction`,
);

diffCase(
  "a name joins the import of its module",
  [unguard("date")],
  `
-from datetime import time
+from datetime import date, time
 from typing import TYPE_CHECKING

 if TYPE_CHECKING:
-    from datetime import date, tzinfo
+    from datetime import tzinfo`,
);

diffCase(
  "an emptied guard goes with its constant",
  [unguard("Decimal")],
  `
-from typing import TYPE_CHECKING
+from decimal import Decimal

 from app import Base

-if TYPE_CHECKING:
-    from decimal import Decimal
-

 class Order(Base): ...`,
);

diffCase(
  "a constant that others import stays",
  [unguard("Decimal")],
  `
+from decimal import Decimal
 from typing import TYPE_CHECKING
-
-if TYPE_CHECKING:
-    from decimal import Decimal`,
  { offered: ["TYPE_CHECKING"] },
);

diffCase(
  "typing stays while it is used",
  [unguard("json")],
  `
+import json
 import typing as t

-if t.TYPE_CHECKING:
-    import json
-
 x: t.Any`,
);

diffCase(
  "a local constant goes too",
  [unguard("json")],
  `
-TYPE_CHECKING = False
-if TYPE_CHECKING:
-    import json
+import json


 def f(): ...`,
);

diffCase(
  "a project's module stays loaded",
  [unguard("json")],
  `
+import json
+
 from app.compat import TYPE_CHECKING
-
-if TYPE_CHECKING:
-    import json`,
);

diffCase(
  "an import is not lifted over a change of the path",
  [unguard("vendored")],
  `
 import sys
-from typing import TYPE_CHECKING

 sys.path.insert(0, "vendor")

-if TYPE_CHECKING:
-    import vendored
+import vendored`,
);

diffCase(
  "only the project's own imports wait for its definitions",
  [unguard("json", "Author")],
  `
+import json
 from typing import TYPE_CHECKING


 class Book: ...


+from app import Author
+
 if TYPE_CHECKING:
-    import json
-
-    from app import Author, Shelf
+    from app import Shelf`,
);

diffCase(
  "one import leaves the guard as another enters",
  [unguard("Decimal"), guard("Fraction")],
  `
-from fractions import Fraction
+from decimal import Decimal
 from typing import TYPE_CHECKING

 if TYPE_CHECKING:
-    from decimal import Decimal
+    from fractions import Fraction`,
);

diffCase(
  "the constant stays for a new guard",
  [unguard("json"), guard("Fraction")],
  `
-from fractions import Fraction
+import json
 from typing import TYPE_CHECKING

+if TYPE_CHECKING:
+    from fractions import Fraction
+

 def f(a: Fraction): ...
-
-
-if TYPE_CHECKING:
-    import json`,
);

diffCase(
  "a guard that another change relies on stays",
  [unguard("json"), pin("if TYPE_CHECKING")],
  `
+import json
 from typing import TYPE_CHECKING

 if TYPE_CHECKING:
-    import json
+    pass`,
);

diffCase(
  "the else branch of an emptied guard survives with its edits",
  [unguard("json"), quote("Money")],
  `
-from typing import TYPE_CHECKING
+import json

-if TYPE_CHECKING:
-    import json
-else:
-    price: Money
+price: "Money"`,
);

diffCase(
  "a negated guard loses its emptied else",
  [unguard("json")],
  `
+import json
 from typing import TYPE_CHECKING

 if not TYPE_CHECKING:
     x = 1
-else:
-    import json`,
);

diffCase(
  "an import is lifted over a value that no other module takes",
  [unguard("Author")],
  `
-from typing import TYPE_CHECKING, TypeVar
+from typing import TypeVar
+
+from app import Author

 T = TypeVar("T")
-
-if TYPE_CHECKING:
-    from app import Author`,
);

diffCase(
  "an import stays below a value that its module may import back",
  [unguard("Author")],
  `
-from typing import TYPE_CHECKING, TypeVar
+from typing import TypeVar

 T = TypeVar("T")

-if TYPE_CHECKING:
-    from app import Author
+from app import Author`,
  { offered: ["T"] },
);

diffCase(
  "the comment of an emptied guard is spaced as a comment",
  [unguard("json")],
  `
-from typing import TYPE_CHECKING
+import json

-if TYPE_CHECKING:  # for hints
-    import json
+# for hints


 def f(): ...`,
);
