from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from absent import One

for name in ["One"]:
    globals()[name] = int

VALUE = One(1)
