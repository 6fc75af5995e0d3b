__lazy_modules__ = ["csv", "decimal", "json", "uuid"]

import csv
import decimal
import json
import uuid


def use():
    return csv, decimal, json, uuid
