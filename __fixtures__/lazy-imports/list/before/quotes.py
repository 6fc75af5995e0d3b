# Copyright 2026
import json


def show():
    return json.dumps('a')
