from typing import get_type_hints


class Checker:
    def accept(self, job):
        print(get_type_hints(job))
