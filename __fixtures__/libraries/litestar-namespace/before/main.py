from litestar.testing import create_test_client

from app import kind

with create_test_client([kind], signature_namespace={"timedelta": str}, logging_config=None) as client:
    print(client.get("/?wait=PT1S").text)
