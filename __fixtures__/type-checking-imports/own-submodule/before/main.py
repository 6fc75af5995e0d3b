import logging
from logging.handlers import QueueHandler

import kit
import read
from kit import tools


def use(handler: QueueHandler, tool: tools.Tool): ...


print(logging.handlers.MemoryHandler, kit.tools.Tool)
