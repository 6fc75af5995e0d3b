from __future__ import annotations


def follow(link: "Link" | None): ...


class Link: ...
