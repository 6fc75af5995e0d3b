from __future__ import annotations


def one(): ...
