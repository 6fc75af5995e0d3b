import { diffCase, future, guard, rendersAs } from "./harness.ts";

diffCase(
  "a new guard follows the imports, and its constant joins the typing import",
  [future, guard("Decimal")],
  `
+from __future__ import annotations
+
 import math
-from decimal import Decimal
-from typing import Any
+from typing import TYPE_CHECKING, Any
+
+if TYPE_CHECKING:
+    from decimal import Decimal


 def f(a: Decimal) -> Any: ...`,
);

diffCase(
  "the only import moves",
  [guard("Order")],
  `
 """Doc."""

-from app import Order
+from typing import TYPE_CHECKING
+
+if TYPE_CHECKING:
+    from app import Order

 LIMIT = 1`,
);

diffCase(
  "the typing import gets a section of its own",
  [guard("Order")],
  `
+from typing import TYPE_CHECKING
+
 import requests

-from app import Order
+if TYPE_CHECKING:
+    from app import Order`,
);

diffCase(
  "a plain import of typing spells the test",
  [guard("Decimal")],
  `
 import typing as t
-from decimal import Decimal
+
+if t.TYPE_CHECKING:
+    from decimal import Decimal`,
);

diffCase(
  "typing that itself moves does not spell the test",
  [guard("t")],
  `
-import typing as t
+from typing import TYPE_CHECKING
+
+if TYPE_CHECKING:
+    import typing as t`,
);

diffCase(
  "a star import is not trusted for the constant",
  [guard("Decimal")],
  `
-from decimal import Decimal
 from typing import *
+from typing import TYPE_CHECKING
+
+if TYPE_CHECKING:
+    from decimal import Decimal`,
);

diffCase(
  "the local style imports nothing",
  [guard("Decimal")],
  `
 import math
-from decimal import Decimal

+TYPE_CHECKING = False
+if TYPE_CHECKING:
+    from decimal import Decimal
+
 LIMIT = 1`,
  { guardStyle: "local" },
);

diffCase(
  "the local constant goes below the last leading import",
  [guard("Decimal")],
  `
 import math
-from decimal import Decimal

 try:
     import fast
 except ImportError:
     fast = None

 import requests
+
+TYPE_CHECKING = False
+if TYPE_CHECKING:
+    from decimal import Decimal`,
  { guardStyle: "local" },
);

diffCase(
  "a new guard follows the file's own constant",
  [guard("Decimal")],
  `
-from decimal import Decimal
-
 TYPE_CHECKING = False
+
+if TYPE_CHECKING:
+    from decimal import Decimal`,
);

diffCase(
  "the file's guard is used, in order",
  [guard("Decimal")],
  `
 import typing as t
-from decimal import Decimal

 if t.TYPE_CHECKING:  # pragma: no cover
     from datetime import date
+    from decimal import Decimal
     from uuid import UUID`,
);

diffCase(
  "MYPY is a guard too",
  [guard("Decimal")],
  `
-from decimal import Decimal
-
 MYPY = False
 if MYPY:
+    from decimal import Decimal
     from uuid import UUID`,
);

diffCase(
  "a guard with an else branch is used",
  [guard("Fraction")],
  `
-from fractions import Fraction
-
 from app.compat import TYPE_CHECKING

 if TYPE_CHECKING:
     from decimal import Decimal
+    from fractions import Fraction
 else:
     Decimal = int`,
);

diffCase(
  "a name joins an import of its module",
  [guard("date")],
  `
-from datetime import date, timedelta
+from datetime import timedelta
 from typing import TYPE_CHECKING

 if TYPE_CHECKING:
-    from datetime import UTC, time
+    from datetime import UTC, date, time`,
);

diffCase(
  "an import replaces a lone pass",
  [guard("Decimal")],
  `
-from decimal import Decimal
 from typing import TYPE_CHECKING

 if TYPE_CHECKING:
-    pass
+    from decimal import Decimal`,
);

diffCase(
  "a one-line guard is opened up",
  [guard("json")],
  `
-import json
 from typing import TYPE_CHECKING

-if TYPE_CHECKING: import abc; import uuid  # rare
+if TYPE_CHECKING:
+    import abc
+    import json
+    import uuid  # rare`,
);

diffCase(
  "an import goes ahead of the aliases in a guard",
  [guard("Decimal")],
  `
-from decimal import Decimal
 from typing import TYPE_CHECKING

 if TYPE_CHECKING:
+    from decimal import Decimal
+
     Money = Decimal`,
);

diffCase(
  "a guard below a definition is not used",
  [guard("Fraction")],
  `
-from fractions import Fraction
+from typing import TYPE_CHECKING
+
+if TYPE_CHECKING:
+    from fractions import Fraction


 def f(a: Fraction): ...


 from typing import TYPE_CHECKING

 if TYPE_CHECKING:
     from decimal import Decimal`,
);

diffCase(
  "a guard below a use of the name is not used",
  [guard("Fraction")],
  `
-from fractions import Fraction
 from typing import TYPE_CHECKING

+if TYPE_CHECKING:
+    from fractions import Fraction
+
 half: Fraction

 if TYPE_CHECKING:
     from decimal import Decimal`,
);

diffCase(
  "a negated guard lends only its spelling",
  [guard("Decimal")],
  `
-from decimal import Decimal
 from typing import TYPE_CHECKING as CHECKING

+if CHECKING:
+    from decimal import Decimal
+
 if not CHECKING:
     x = 1
 else:
     x = 2`,
);

diffCase(
  "semicolons, several modules and a backslash",
  [guard("Decimal", "fractions", "UUID")],
  `
-import math; from decimal import Decimal; import os
-import fractions, json
-from uuid \\
-    import UUID
+import math; import os
+import json
+from typing import TYPE_CHECKING
+
+if TYPE_CHECKING:
+    import fractions
+    from decimal import Decimal
+    from uuid \\
+        import UUID`,
);

diffCase(
  "comments travel with their import or name",
  [guard("date", "Decimal")],
  `
 import typing
 from datetime import (
-    # Naive.
-    date,  # only named
     timedelta,  # really used
 )

-# Exact, unlike float.
-from decimal import Decimal  # type: ignore[import]
+if typing.TYPE_CHECKING:
+    from datetime import (
+        # Naive.
+        date,  # only named
+    )
+
+    # Exact, unlike float.
+    from decimal import Decimal  # type: ignore[import]`,
);

diffCase(
  "a pragma is copied when a statement is split, and a remark is not",
  [guard("A", "C")],
  `
 import typing

-from one import A, b  # type: ignore
-from two import C, d  # slow
+from one import b  # type: ignore
+from two import d  # slow
+
+if typing.TYPE_CHECKING:
+    from one import A  # type: ignore
+    from two import C`,
);

diffCase(
  "a remark stays with its name when imports merge",
  [guard("date")],
  `
 import typing
-from datetime import date  # naive

 if typing.TYPE_CHECKING:
-    from datetime import time
+    from datetime import (
+        date,  # naive
+        time,
+    )`,
);

diffCase(
  "headers and directives stay put",
  [guard("json")],
  `
 # Copyright notice.
 # isort: off
-import json
 import typing
 # isort: on
+
+if typing.TYPE_CHECKING:
+    import json`,
);

diffCase(
  "the blank line above a comment goes with it",
  [guard("json")],
  `
 import abc
-
-# Slow.
-import json
 import typing
+
+if typing.TYPE_CHECKING:
+    # Slow.
+    import json`,
);

diffCase(
  "tabs are followed",
  [guard("json")],
  `
-import json
 import typing

+if typing.TYPE_CHECKING:
+\timport json
+
 if x:
 \ty = 1`,
);

for (const [name, eol] of [
  ["CRLF", "\r\n"],
  ["CR", "\r"],
]) {
  rendersAs(
    `${name} line ends are followed`,
    [future, guard("json")],
    "import json\nimport typing\n\nx = 1\n".replaceAll("\n", eol),
    "from __future__ import annotations\n\nimport typing\n\nif typing.TYPE_CHECKING:\n    import json\n\nx = 1\n".replaceAll(
      "\n",
      eol,
    ),
  );
}

rendersAs(
  "mixed line ends stay as they are",
  [guard("B")],
  "import typing\nfrom x import (\r\n    A,\n    B,\n    C,\r\n)\r\n\nx = 1\n",
  "import typing\nfrom x import (\r\n    A,\n    C,\r\n)\r\n\r\nif typing.TYPE_CHECKING:\r\n    from x import B\r\n\nx = 1\n",
);

rendersAs(
  "a missing final newline stays missing",
  [guard("uuid")],
  "import typing\nimport uuid",
  "import typing\n\nif typing.TYPE_CHECKING:\n    import uuid",
);

rendersAs(
  "a form feed is kept",
  [guard("uuid")],
  "import typing\nimport uuid\n\f\nx = 1\n",
  "import typing\n\nif typing.TYPE_CHECKING:\n    import uuid\n\f\nx = 1\n",
);

diffCase(
  "the blank line above a class in the guard ends up below the import",
  [guard("json")],
  `
-import json
 import typing

 if typing.TYPE_CHECKING:
+    import json

     class Reader: ...`,
);

diffCase(
  "a comment that comes to end a shared line hides no code",
  [guard("b")],
  `
 import typing
-from one import (
-    a,  # used
-    b); x = 1
+from one import a  # used
+
+if typing.TYPE_CHECKING:
+    from one import b
+
+x = 1`,
);
