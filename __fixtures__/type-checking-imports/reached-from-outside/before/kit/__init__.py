from pathlib import PurePath


def locate(path: PurePath): ...
