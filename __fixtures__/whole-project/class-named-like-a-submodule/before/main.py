import types

import app

print(types.ModuleType("a").__name__, app.watch(1, 2))
