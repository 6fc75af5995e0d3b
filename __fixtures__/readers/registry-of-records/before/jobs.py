from typing import NamedTuple, get_type_hints


class Job(NamedTuple):
    name: str
    run: object


QUEUE = []


def job(function):
    global QUEUE
    QUEUE += [Job(function.__name__, function)]
    return function


def schemas():
    return {name: get_type_hints(run) for name, run in QUEUE}
