"""Small statistics."""


def mean(values: list[float]) -> float | None: ...
