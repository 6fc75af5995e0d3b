"""The shop."""
from .items import Item

__all__ = ["Item"]
