from app import get_type_hints, ping

print(get_type_hints(ping))
