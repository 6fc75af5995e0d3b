__lazy_modules__: frozenset[str] = frozenset({"json"})

import csv
import decimal
import json
import uuid


def use():
    return csv, decimal, json, uuid
