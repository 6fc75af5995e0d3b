import { diffCase, guard } from "./harness.ts";

diffCase(
  "sections are kept apart inside the guard",
  [guard("json", "Session", "Order", "Item")],
  `
-import json
 import typing

-from requests import Session
-
-from app import Order
-
-from .items import Item
+if typing.TYPE_CHECKING:
+    import json
+
+    from requests import Session
+
+    from app import Order
+
+    from .items import Item`,
);

diffCase(
  "configured sections win",
  [guard("Session", "Order")],
  `
 import typing

-from app import Order
-from requests import Session
+if typing.TYPE_CHECKING:
+    from app import Order
+    from requests import Session`,
  { style: { knownFirstParty: ["requests"] } },
);

diffCase(
  "a section of the file's own is kept",
  [guard("Session", "Model")],
  `
 import typing

-from requests import Session
-
-from django import Model
+if typing.TYPE_CHECKING:
+    from requests import Session
+
+    from django import Model`,
);

diffCase(
  "sections that the file does not part stay together",
  [guard("Order", "Item")],
  `
 import typing

-from app import Order
-from .items import Item
+if typing.TYPE_CHECKING:
+    from app import Order
+    from .items import Item`,
);

diffCase(
  "names sort by type and numbers by value",
  [guard("int16", "Array", "NAN")],
  `
 import typing

-from numpy import NAN, Array, int16
-
 if typing.TYPE_CHECKING:
-    from numpy import int8, int32
+    from numpy import NAN, Array, int8, int16, int32`,
);

diffCase(
  "names sort by the alphabet where the file's do",
  [guard("json")],
  `
-import json
-from typing import Any, cast, Union
+from typing import Any, cast, TYPE_CHECKING, Union
+
+if TYPE_CHECKING:
+    import json`,
);

diffCase(
  "both forms sort together where the file's do",
  [guard("Decimal", "json")],
  `
-from decimal import Decimal
-import json
 import typing
+
+if typing.TYPE_CHECKING:
+    from decimal import Decimal
+    import json`,
);

diffCase(
  "each name has a line where the file's do",
  [guard("date", "time")],
  `
-from datetime import date
-from datetime import time
+from typing import TYPE_CHECKING
 from typing import Any
+
+if TYPE_CHECKING:
+    from datetime import date
+    from datetime import time`,
);

diffCase(
  "an alias keeps a statement of its own",
  [guard("Day")],
  `
 import typing
-from datetime import date as Day

 if typing.TYPE_CHECKING:
+    from datetime import date as Day
     from datetime import time`,
);

diffCase(
  "an alias joins where aliases are combined",
  [guard("Day")],
  `
 import typing
-from datetime import date as Day

 if typing.TYPE_CHECKING:
-    from datetime import time
+    from datetime import date as Day, time`,
  { style: { combineAsImports: true } },
);

diffCase(
  "a statement that lost its first name is sorted again",
  [guard("date")],
  `
 import typing
-from datetime import date, timezone
 from datetime import time as Time
+from datetime import timezone
+
+if typing.TYPE_CHECKING:
+    from datetime import date`,
);

diffCase(
  "a line that indentation makes too long is wrapped",
  [guard("date", "timedelta")],
  `
 import typing
-from datetime import date, timedelta
+
+if typing.TYPE_CHECKING:
+    from datetime import (
+        date,
+        timedelta,
+    )`,
  { style: { lineLength: 38 } },
);

diffCase(
  "a line that the constant makes too long is wrapped",
  [guard("json")],
  `
-import json
-from typing import Any
+from typing import (
+    TYPE_CHECKING,
+    Any,
+)
+
+if TYPE_CHECKING:
+    import json`,
  { style: { lineLength: 30 } },
);

diffCase(
  "a magic trailing comma keeps a list open, and a list without one collapses",
  [guard("A", "C")],
  `
 import typing

 from one import (
-    A,
     b,
 )
-from two import (
-    C,
-    d
-)
+from two import d
+
+if typing.TYPE_CHECKING:
+    from one import A
+    from two import C`,
);

diffCase(
  "a grid is filled again",
  [guard("Alpha")],
  `
 import typing

-from one import (Alpha, Beta,
-                 Delta, Gamma,
-                 Omega)
+from one import (Beta, Delta,
+                 Gamma, Omega)
+
+if typing.TYPE_CHECKING:
+    from one import Alpha`,
  { style: { lineLength: 32 } },
);

diffCase(
  "lines that a person broke are kept",
  [guard("Beta")],
  `
 import typing

 from one import (
-    Alpha, Beta, Gamma,  # Greek
+    Alpha, Gamma,  # Greek
     alef, bet,  # Hebrew
 )
+
+if typing.TYPE_CHECKING:
+    from one import Beta`,
);

diffCase(
  "the configured blank lines follow the imports",
  [guard("json")],
  `
-import json
 import typing


+if typing.TYPE_CHECKING:
+    import json
+
+
 def f(): ...`,
  { style: { linesAfterImports: 2 } },
);

diffCase(
  "blank lines between the two forms are followed",
  [guard("json", "Decimal")],
  `
-import json
 import typing

-from decimal import Decimal
+if typing.TYPE_CHECKING:
+    import json
+
+    from decimal import Decimal`,
);

diffCase(
  "a pragma does not count towards the line length",
  [guard("date")],
  `
 import typing
-from datetime import date # noqa
+
+if typing.TYPE_CHECKING:
+    from datetime import date # noqa`,
  { style: { lineLength: 30 } },
);

diffCase(
  "with one name to a line, a trailing comma keeps nothing open",
  [guard("A")],
  `
 import typing

-from one import (
-    A,
-    b,
-)
+from one import b
+
+if typing.TYPE_CHECKING:
+    from one import A`,
  { style: { forceSingleLine: true } },
);

diffCase(
  "a name joins a list that no alias breaks",
  [guard("C")],
  `
 import typing

 from one import A
 from one import B as Bee
-from one import C

 if typing.TYPE_CHECKING:
-    from one import AA, D
+    from one import AA, C, D`,
);

diffCase(
  "lists that an alias parted are joined when it leaves",
  [guard("Bee")],
  `
 import typing

-from one import A
-from one import B as Bee
-from one import C
+from one import A, C

 if typing.TYPE_CHECKING:
-    from one import AA, D
+    from one import AA
+    from one import B as Bee
+    from one import D`,
);

diffCase(
  "isort's grid falls back on a backslash or a hanging list",
  [guard("AVeryLongName", "Alpha", "LongerName12")],
  `
 import typing

-from one import AVeryLongName
-from two import (Alpha,
-                 LongerName12)
+if typing.TYPE_CHECKING:
+    from one import \\
+        AVeryLongName
+    from two import (
+        Alpha, LongerName12)`,
  { style: { lineLength: 32 } },
);

diffCase(
  "a comment gets no blank line where the file's have none",
  [guard("abc", "json")],
  `
-import abc
-# Slow.
-import json
 import typing
+
+if typing.TYPE_CHECKING:
+    import abc
+    # Slow.
+    import json`,
);
