import sys


def fill(module):
    setattr(sys.modules[module], "Tw" + "o", int)
