from array import array as array
from collections import deque
from datetime import date
from decimal import Decimal
from fractions import Fraction
from queue import Queue
from string import Template
from uuid import UUID


def use(a: array, b: deque, c: date, d: Decimal, e: Fraction, f: Queue, g: Template, h: UUID):
    """
    >>> Template("x").template
    'x'
    """
