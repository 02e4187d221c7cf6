NAME          SHOP
OBJSENSE
    MAX
ROWS
 N  profit
 L  wood
 G  least
 E  mix
COLUMNS
    MARKER    'MARKER'  'INTORG'
    tables    profit    5         wood      6
    MARKER    'MARKER'  'INTEND'
    chairs    profit    4         wood      4
    chairs    least     1         mix       1
    stools    mix       -1
RHS
    RHS       wood      24        least     1
RANGES
    RNG       mix       2
BOUNDS
 UP BND       tables    3
 SC BND       stools    9
SOS
 S1 SOS       one       1
    chairs    1
    stools    2
ENDATA
