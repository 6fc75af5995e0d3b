import office
from printer import Printer
from scanner import Scanner


def copy(source: Scanner, target: Printer):
    return office.equip()
