import array
import logging
import queue
import threading
from typing import Generator, TypeAlias

from boxes import Box, Crate, Loose, Pile, Twins
from native import Handle

USED = array, logging, queue, threading, Box, Handle

A: TypeAlias = "Box[int]"
B: TypeAlias = "Crate[int]"
C: TypeAlias = "Pile[int]"
D: TypeAlias = "Loose[int]"
E: TypeAlias = "Twins[int]"
F: TypeAlias = "queue.Queue[int]"

OnlyInStubs: TypeAlias = "Handle[int]"
Since312: TypeAlias = "array.array[int]"
Since311: TypeAlias = "logging.LoggerAdapter[logging.Logger]"
NoDefaultsYet: TypeAlias = "Generator[int]"
Function: TypeAlias = "threading.RLock | None"
