from typing import List, Optional

Maybe = Optional[int]


def find(keys: List[str]): ...
