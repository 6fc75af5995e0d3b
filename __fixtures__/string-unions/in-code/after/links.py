from typing import List, TypeVar

L = TypeVar("L", bound="Link | None")
Links = List["Link | None"]


class Link: ...
