from app import Config

print(Config())
