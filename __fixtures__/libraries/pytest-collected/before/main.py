import contextlib
import io

import pytest

with contextlib.redirect_stdout(io.StringIO()):
    code = pytest.main(["-p", "no:cacheprovider", "--disable-plugin-autoload"])
print(int(code))
