from tree import Node

print(Node(None))
