from collections.abc import Iterator, Mapping, Set


def keys(table: Mapping, skip: Set) -> Iterator: ...
