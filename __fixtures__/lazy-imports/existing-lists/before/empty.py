__lazy_modules__ = []

import csv
import decimal
import json
import uuid


def use():
    return csv, decimal, json, uuid
