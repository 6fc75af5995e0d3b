from __future__ import annotations

from typing import TYPE_CHECKING

from trees import Tree

if TYPE_CHECKING:
    from words import Word


def use(word: Word, tree: Tree) -> None:
    pass
