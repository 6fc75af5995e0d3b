from litestar.testing import create_test_client

from app import Counter

with create_test_client([Counter]) as client, client.websocket_connect("/") as socket:
    socket.send_text('["2021-03-04"]')
    print(socket.receive_text())
