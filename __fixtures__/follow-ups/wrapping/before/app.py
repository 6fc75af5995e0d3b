from fractions import Fraction

largest_share_that_is_known: Fraction | int = 100


def spread(some: Fraction, rest: Fraction) -> int:
    return 1


def gather(some: Fraction, more: Fraction) -> int:  # type: ignore[misc]
    return 1


def by_hand(
    first: Fraction,
): ...
