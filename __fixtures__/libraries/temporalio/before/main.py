from temporalio.converter import DataConverter

from app import Ticket

converter = DataConverter.default.payload_converter
print(converter.from_payloads(converter.to_payloads([{"key": "1" * 32}]), [Ticket]))
