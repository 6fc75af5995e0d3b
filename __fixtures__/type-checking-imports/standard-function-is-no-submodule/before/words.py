from json import dumps


class Word:
    def show(self):
        return dumps(1)
