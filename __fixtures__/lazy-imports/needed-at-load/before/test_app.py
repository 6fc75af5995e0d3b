import uuid


def test_new():
    assert uuid.uuid4()
