from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction

largest_share_that_is_known: "Fraction | int" = (
    100
)


def spread(
    some: "Fraction", rest: "Fraction"
) -> int:
    return 1


def gather(  # type: ignore[misc]
    some: "Fraction", more: "Fraction"
) -> int:
    return 1


def by_hand(
    first: "Fraction",
): ...
