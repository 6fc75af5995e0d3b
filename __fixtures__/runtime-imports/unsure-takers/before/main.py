import kinds
from gathered import G
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from _for_checkers import Derived

print(hasattr(kinds, "D"), G)
if hasattr(kinds, "E"):
    print(kinds.E)
try:
    kinds.F
except AttributeError:
    print("no F")
