"""A tree."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass
class Node:
    parent: Node | None
