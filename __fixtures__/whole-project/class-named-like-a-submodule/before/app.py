from logging import handlers
from types import ModuleType


def watch(module: ModuleType, handler: handlers.QueueHandler): ...
