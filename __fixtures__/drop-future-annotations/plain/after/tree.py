"""A tree."""

from dataclasses import dataclass


@dataclass
class Node:
    parent: Node | None
