from __future__ import annotations

import email
import typing
from email.errors import MessageError


def report(error: MessageError): ...


def inspect(defect: email.errors.MessageDefect): ...


print(typing.get_type_hints(inspect))
