import ids
