from typing import List, Optional


def names(limit: Optional[int]) -> List[str]: ...
