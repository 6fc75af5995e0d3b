from __future__ import annotations

import email
import email.message


def read(text: str) -> email.message.Message:
    return email.message_from_string(text)
