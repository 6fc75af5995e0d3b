"""The shop."""
__lazy_modules__ = [f"{__spec__.parent}.items"]

from .items import Item

__all__ = ["Item"]
