from typing import TYPE_CHECKING

if TYPE_CHECKING:

    def follow(link: "int" | None): ...
