"""drive.py ENTRY,... FOLDER...: enters each folder's program from each module, and prints what works, as JSON."""

# Loaded once here, not in every child.
import dataclasses, functools, inspect, typing  # noqa: E401, F401
import importlib
import json
import os
import sys


def observe(entry):
    try:
        module = importlib.import_module(entry)
    except Exception as error:
        return {entry: f"fails: {error!r}"}
    seen = {entry: repr(sorted(importlib.import_module("toolkit").SEEN))}
    for name, probe in list(vars(module).items()):
        if name.startswith("probe_") and probe.__module__ == entry:
            try:
                seen[name] = repr(probe())
            except Exception as error:
                seen[name] = f"fails: {error!r}"
    return seen


def in_fresh_process(folder, entry):
    reading, writing = os.pipe()
    if os.fork() == 0:
        sys.path.insert(0, folder)
        os.write(writing, json.dumps(observe(entry)).encode())
        os._exit(0)
    os.close(writing)
    with open(reading) as pipe:
        seen = json.load(pipe)
    os.wait()
    return seen


entries, *folders = sys.argv[1:]
results = [{} for _ in folders]
for folder, result in zip(folders, results):
    for entry in entries.split(","):
        result.update(in_fresh_process(folder, entry))
print(json.dumps(results))
