from fractions import Fraction
from typing import List, Optional


class Node:
    def grow(self, by: Optional[Fraction]) -> List["Node"]:
        return [self]
