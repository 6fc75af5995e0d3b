from datetime import date


def label(day: date):
    return str(day)
