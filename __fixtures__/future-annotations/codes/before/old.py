from typing import List

LIMITS: List[int] = []
