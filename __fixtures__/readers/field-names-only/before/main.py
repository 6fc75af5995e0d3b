import dataclasses
from dataclasses import fields

from app import Peer

print([each.name for each in fields(Peer)], dataclasses.asdict(dataclasses.replace(Peer(1), host=2)))
