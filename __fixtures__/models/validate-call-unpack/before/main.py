import pydantic
from typing_extensions import Unpack

from options import Options


@pydantic.validate_call
def pay(**options: Unpack[Options]):
    return options


print(pay(amount="2"))
