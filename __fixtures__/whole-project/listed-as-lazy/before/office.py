__lazy_modules__ = ["printer"]

import printer
import scanner


def equip():
    return printer.Printer(), scanner.Scanner()
