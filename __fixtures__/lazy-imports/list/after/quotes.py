# Copyright 2026
__lazy_modules__ = ['json']

import json


def show():
    return json.dumps('a')
