import hub

NUMBER = hub.bump()


class Thing: ...
