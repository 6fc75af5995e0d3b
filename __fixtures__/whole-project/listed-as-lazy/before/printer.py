print("printer ready")


class Printer: ...
