from threading import Lock
from typing import List, Optional, Union, get_origin, get_type_hints


def read(limit: Optional[int]): ...


class Shelf:
    def list(self): ...

    def names(self) -> List[str]: ...

    def hold(self, lock: Optional[Lock], other: Optional["Shelf"]): ...


size: Union[
    int,  # bytes
    str,
]
print(get_origin(get_type_hints(read)["limit"]) is Union)
