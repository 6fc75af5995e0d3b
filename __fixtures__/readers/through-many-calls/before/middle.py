import deep


def forward(**options):
    return deep.names(**options)


def each(*targets):
    return [forward(of=target) for target in targets]
