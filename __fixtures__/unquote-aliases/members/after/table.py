import sys
from collections import abc
from typing import Literal, TypeAlias

from cards import Deck, Suit

USED = sys.maxsize, abc.Sized, Deck

Top: TypeAlias = Deck.Card | None
Red: TypeAlias = Literal[Suit.HEARTS]
Hand: TypeAlias = abc.Sequence[Deck.Card]
Cover: TypeAlias = "Deck.Back | None"
Trouble: TypeAlias = "sys.UnraisableHookArgs | None"
