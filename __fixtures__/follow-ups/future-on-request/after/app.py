from __future__ import annotations

from typing import List


class Shelf:
    def list(self) -> List[str]: ...  # noqa: UP006


def sizes() -> dict[str, int]: ...
