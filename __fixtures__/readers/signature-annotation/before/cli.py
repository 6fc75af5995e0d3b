import inspect


def call(function, *texts):
    parameters = inspect.signature(function).parameters.values()
    return function(*(parameter.annotation(text) for parameter, text in zip(parameters, texts)))
