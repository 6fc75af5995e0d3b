from typing import TYPE_CHECKING


def alone():
    if TYPE_CHECKING:
        pass


class Quiet:
    if TYPE_CHECKING:
        pass
    "No docstring."
