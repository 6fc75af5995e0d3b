from typing import get_type_hints


def pytest_generate_tests(metafunc):
    for name, kind in get_type_hints(metafunc.function).items():
        metafunc.parametrize(name, [kind("7")])
