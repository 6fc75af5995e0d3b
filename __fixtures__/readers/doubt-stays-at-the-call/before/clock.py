import vendor

from widgets import Widget


def show():
    vendor.zone(Widget().names)
