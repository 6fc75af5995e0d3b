from typing import Optional


def first(items: list[Optional[int]]):
    found: int | None = items[0]
    return found
