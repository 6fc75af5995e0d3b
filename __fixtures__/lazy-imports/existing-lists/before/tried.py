import contextlib
import json

with contextlib.suppress(ImportError):
    from json import fast


def use():
    return json
