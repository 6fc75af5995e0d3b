"""A pytest plugin that does as -X lazy_imports=all within BENCH_PACKAGE. Under the flag itself pytest cannot start."""

import os
import sys

PACKAGE = os.environ["BENCH_PACKAGE"]

sys.set_lazy_imports_filter(lambda importer, *_: (importer or "").partition(".")[0] == PACKAGE)
sys.set_lazy_imports("all")
