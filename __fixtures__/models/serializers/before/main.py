from orders import Order, Stamp

print(Order.model_json_schema(mode="serialization"), Stamp.model_json_schema(mode="serialization"))
