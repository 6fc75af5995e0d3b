import registry

registry.LIMIT = 2


class Patch: ...
