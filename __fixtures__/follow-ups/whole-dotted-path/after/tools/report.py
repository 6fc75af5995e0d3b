from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from google.cloud import Client

    from google.own import Own


def report(client: Client, own: Own): ...
