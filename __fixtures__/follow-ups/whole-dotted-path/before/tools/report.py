from __future__ import annotations

from google.cloud import Client

from google.own import Own


def report(client: Client, own: Own): ...
