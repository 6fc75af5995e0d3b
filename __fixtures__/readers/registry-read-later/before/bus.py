from typing import get_type_hints


class Bus:
    def __init__(self):
        self.handlers = {}

    def on(self, topic):
        def add(handler):
            self.handlers.setdefault(topic, []).append(handler)
            return handler

        return add

    def schemas(self):
        return {topic: [get_type_hints(each) for each in group] for topic, group in self.handlers.items()}


bus = Bus()
