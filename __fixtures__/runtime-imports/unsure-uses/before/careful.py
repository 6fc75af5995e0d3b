from __future__ import annotations

import sys
from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from absent_tables import A, B, C, D, E, F, G, H, I, J

HAS_TABLES = False

if HAS_TABLES:

    def build():
        return A()


def branches(rows):
    if HAS_TABLES:
        B()
    print(HAS_TABLES and C(), D() if HAS_TABLES else None, [E(row) for row in rows if HAS_TABLES])
    while HAS_TABLES:
        cast(F, rows)
    match sys.platform:
        case "none":
            G()


def leaves_early():
    if not HAS_TABLES:
        return None
    return H()


def tries():
    try:
        import absent_tables
    except ImportError:
        pass
    else:
        I()


def test_skips(pytest):
    pytest.importorskip("absent_tables")
    J()
