from typing import TypeVar

T = TypeVar("T")


def follow(link: "Link | None", hops: list["int | Link"], default: T | "Link"): ...


class Link: ...
