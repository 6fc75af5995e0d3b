__lazy_modules__ = [
    "json",
]

import csv
import decimal
import json
import uuid


def use():
    return csv, decimal, json, uuid
