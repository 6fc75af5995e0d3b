import cattrs

from app import Size

print(cattrs.Converter().structure(["4"], Size))
