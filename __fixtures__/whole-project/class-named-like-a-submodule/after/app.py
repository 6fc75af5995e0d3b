from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from logging import handlers
    from types import ModuleType


def watch(module: ModuleType, handler: handlers.QueueHandler): ...
