import logging
import re

from hub import Plain

LOG = logging.getLogger(__name__)
WORD = re.compile("a")
ONE = Plain()
OWN = []
OWN.append(1)


class Thing(Plain): ...
