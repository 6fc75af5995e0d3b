__lazy_modules__ = [  # slow ones
    "csv",
    "decimal",  # money
    # wire
    "json",
    "uuid",
]

import csv
import decimal
import json
import uuid


def use():
    return csv, decimal, json, uuid
