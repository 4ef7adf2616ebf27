#include "containers/map_window.h"

#define FOUR_TAGS(row, at) TAG(row, at), TAG(row, (at) + 1), TAG(row, (at) + 2), TAG(row, (at) + 3)
#define ROW(row) FOUR_TAGS(row, 0), FOUR_TAGS(row, 4), FOUR_TAGS(row, 8), FOUR_TAGS(row, 12)
#define ROWS_4(row) ROW(row), ROW((row) + 1), ROW((row) + 2), ROW((row) + 3)
#define ROWS_16(row) ROWS_4(row), ROWS_4((row) + 4), ROWS_4((row) + 8), ROWS_4((row) + 12)
#define ROWS_64(row) ROWS_16(row), ROWS_16((row) + 16), ROWS_16((row) + 32), ROWS_16((row) + 48)

_Alignas(WINDOW) const uint8_t tag_rows[TAG_ROWS * WINDOW] = {ROWS_64(0), ROWS_64(64)};
