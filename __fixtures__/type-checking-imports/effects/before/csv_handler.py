from registry import handles


@handles("csv")
def read(): ...
