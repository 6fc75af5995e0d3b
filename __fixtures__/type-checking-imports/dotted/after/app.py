from __future__ import annotations

import email.utils
import logging.handlers
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import email.message
    import xml.dom.minidom


def send(a: email.message.Message, b: logging.handlers.QueueHandler, c: xml.dom.minidom.Node):
    return email.utils.quote("x")
