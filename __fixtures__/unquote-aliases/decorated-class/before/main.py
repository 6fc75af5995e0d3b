import marks
