import os

os.environ["PLUGIN"] = "on"


class Thing: ...
