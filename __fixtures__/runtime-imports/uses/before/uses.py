from __future__ import annotations

import xml
from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    import xml.dom.minidom
    from collections import Counter, OrderedDict, deque
    from datetime import date, timedelta
    from functools import cache
    from pathlib import Path as Place


class Tally(Counter): ...


@cache
def wait(span=timedelta(), queue: deque | None = None):
    return isinstance(cast(date, span), Place)


ordered = lambda: OrderedDict(a=xml.dom.minidom.Node.ELEMENT_NODE)
