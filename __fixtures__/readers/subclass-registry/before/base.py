class Message:
    kinds = {}

    def __init_subclass__(cls):
        Message.kinds[cls.__name__] = cls
