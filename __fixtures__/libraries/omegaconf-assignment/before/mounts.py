from dataclasses import dataclass
from pathlib import Path


@dataclass
class Mount:
    point: Path | None = None
