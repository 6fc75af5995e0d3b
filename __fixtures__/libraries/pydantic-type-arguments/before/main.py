from app import ARGUMENTS, Parcel, Shelf

print(Parcel.model_json_schema(), Parcel.model_json_schema(mode="serialization"))
print(Shelf(first={"where": "a"}), ARGUMENTS["type"])
