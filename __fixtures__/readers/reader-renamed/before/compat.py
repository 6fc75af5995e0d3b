import functools
from typing import get_type_hints

try:
    from annotationlib import get_annotations
except ImportError:
    from inspect import get_annotations
cached_hints = functools.lru_cache(maxsize=None)(get_type_hints)
full_hints = functools.partial(get_type_hints, include_extras=True)
