from typing import Optional


def names(limit: int | None) -> list[str]: ...
