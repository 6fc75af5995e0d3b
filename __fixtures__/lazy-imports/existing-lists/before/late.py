import csv

__lazy_modules__ = ["json"]

import json


def use():
    return csv, json
