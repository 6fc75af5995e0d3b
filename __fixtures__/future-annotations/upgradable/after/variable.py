from __future__ import annotations

import typing

LIMIT: typing.Union[int, str] = 1
