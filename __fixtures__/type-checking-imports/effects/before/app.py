from formats import Format
from patcher import Patch
from quiet import Quiet


def run(a: Format, b: Patch, c: Quiet): ...
