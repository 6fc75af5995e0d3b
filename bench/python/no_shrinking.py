"""A pytest plugin that stops Hypothesis at a test's first failure: shrinking a hundred failures takes many minutes."""

from __future__ import annotations

import pytest


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests() -> None:
    from hypothesis import Phase, settings

    # The profiles that a conftest registers inherit from the one that is loaded.
    settings.register_profile("no-shrinking", phases=[Phase.explicit, Phase.generate], report_multiple_bugs=False)
    settings.load_profile("no-shrinking")
