import importlib
import sys
import types


def replace_module(name, offers):
    class StandIn(types.ModuleType):
        def __getattr__(self, wanted):
            for home, names in offers.items():
                if wanted in names:
                    return getattr(importlib.import_module(home), wanted)
            raise AttributeError(wanted)

    stand_in = StandIn(name)
    stand_in.__dict__.update(sys.modules[name].__dict__)
    sys.modules[name] = stand_in
