class Zone:
    name = "north"
