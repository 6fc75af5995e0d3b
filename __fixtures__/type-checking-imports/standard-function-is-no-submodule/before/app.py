from trees import Tree
from words import Word


def use(word: Word, tree: Tree) -> None:
    pass
