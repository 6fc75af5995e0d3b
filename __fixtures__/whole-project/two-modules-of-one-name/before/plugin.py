print("plugged in")


class Plugin: ...
