white_box = true
sources = files(
)
