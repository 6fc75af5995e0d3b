from dependency_injector import containers, providers


class Box(containers.DeclarativeContainer):
    greeting = providers.Object("hello")
