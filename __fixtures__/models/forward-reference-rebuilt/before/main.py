from app import Node

Node.model_rebuild()
print(Node(amount="2", children=[{"amount": "3"}]))
