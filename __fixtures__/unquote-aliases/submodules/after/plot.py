import os.path
from typing import TypeAlias

import geo
import helper

NAMES = geo.__name__, helper.__name__, os.path.sep

Stroke: TypeAlias = geo.lines.Line | None
Dot: TypeAlias = "geo.points.Point | None"
Place: TypeAlias = os.PathLike[str]
