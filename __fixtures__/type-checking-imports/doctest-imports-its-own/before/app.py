from datetime import date
from decimal import Decimal
from fractions import Fraction
from queue import Queue
from uuid import UUID


def price(share: Fraction, total: Decimal, owner: UUID, day: date, jobs: Queue) -> None:
    """
    >>> Decimal(1)
    Decimal('1')
    >>> from decimal import Decimal
    >>> from fractions import Fraction
    >>> from queue import Queue
    >>> from datetime import date as day
    >>> from uuid import UUID  # doctest: +SKIP
    >>> Fraction(1, 2), UUID(int=0).int, date is day
    (Fraction(1, 2), 0, True)
    """


def wait() -> None:
    """
    >>> Queue().empty()
    True
    """
