from fractions import Fraction
from typing import Optional


class Node:
    def grow(self, by: Fraction) -> Optional["Node"]: ...

    def size(self) -> Optional[int]: ...
