from typing import List


class Shelf:
    def list(self) -> List[str]: ...


def sizes() -> dict[str, int]: ...  # noqa: FA102
