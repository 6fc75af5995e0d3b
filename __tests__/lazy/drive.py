"""Prints what each entry module of each folder does, each in a process of its own. Usage: drive.py ENTRIES FOLDER..."""

import json
import os
import sys


def observe(entry):
    import log

    __import__(entry)
    loaded = list(log.EVENTS)
    log.STATE = "late"
    return [loaded, sys.modules[entry].use(3), log.EVENTS]


def in_child(folder, entry):
    reading, writing = os.pipe()
    if os.fork() == 0:
        sys.path.insert(0, folder)
        try:
            result = json.dumps(observe(entry))
        except Exception as error:
            result = "fails: {!r}".format(error)
        os.write(writing, result.encode())
        os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as stream:
        result = stream.read()
    os.wait()
    return result


entries, *folders = sys.argv[1:]
print(json.dumps([{entry: in_child(folder, entry) for entry in entries.split(",")} for folder in folders]))
