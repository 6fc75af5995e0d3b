from typing import List, Optional


def first(items: List[Optional[int]]):
    found: Optional[int] = items[0]
    return found
