from typing import Optional


def quiet(limit: Optional[int]): ...  # noqa: FA100


def find(key: Optional[str]): ...
