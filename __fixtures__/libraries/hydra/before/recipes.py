from dataclasses import dataclass
from pathlib import Path


@dataclass
class Table:
    _target_: str = "builtins.dict"
    source: Path | None = None
