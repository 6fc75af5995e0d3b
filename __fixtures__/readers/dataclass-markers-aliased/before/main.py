from dataclasses import fields

from app import Peer

print([each.name for each in fields(Peer)])
