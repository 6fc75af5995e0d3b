import enum
from typing import TYPE_CHECKING


class Suit(enum.Enum):
    HEARTS = 1


class Deck:
    class Card: ...

    if TYPE_CHECKING:

        class Back: ...
