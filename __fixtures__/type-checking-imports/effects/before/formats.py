import csv_handler


class Format: ...
