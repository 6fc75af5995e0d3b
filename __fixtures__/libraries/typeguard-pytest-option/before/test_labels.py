import pytest
import typeguard

from days.labels import label


def test_text_is_refused():
    with pytest.raises(typeguard.TypeCheckError):
        label("today")
