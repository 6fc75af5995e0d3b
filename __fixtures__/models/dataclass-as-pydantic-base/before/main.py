import pydantic

from base import Priced


@pydantic.dataclasses.dataclass
class Line(Priced): ...


print(Line("2"))
