import casts
