from app import Peer

print(Peer.label, Peer.title)
