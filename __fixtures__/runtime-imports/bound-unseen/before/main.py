import builtins
import gettext

gettext.install("main")
builtins.Three = int

import built_in
import helped
import kit
import looped
import patched
from replaced import Six

setattr(patched, "Four", int)
print(looped.VALUE, helped.VALUE, built_in.VALUE, patched.value(), kit.VALUE, Six)
