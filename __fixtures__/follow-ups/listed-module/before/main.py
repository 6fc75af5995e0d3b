import fractions
from inspect import getmembers

import filled
import listed

vars(filled).update(vars(fractions))
print(dict(getmembers(listed))["half"](), filled.third())
