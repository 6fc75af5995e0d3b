from fractions import Fraction
from typing import List, Optional, Union


def grow(by: List[Fraction], limit: Optional["int"]) -> None: ...


def shrink(by: Union[int, str]) -> None: ...  # noqa: UP007
