TITLE: What to sow on 120 hectares
LISTING: YES
MAP: YES
TABLEAU: YES      * the first and the last; ALL shows every pivot
ANALYSIS: YES

VAR: 3  LTE: 2  GTE: 1  EQU: 1

* Profit for each hectare.
FUNCTION: MAX: 400 wheat + 700 beets + 250 clover

Labour  2 wheat + 8 beets + clover <= 410   * days
Rotate  beets - clover <= 25                * beets tire the soil
Fodder  clover >= 10                        * for the herd
Land    wheat + beets + clover = 120
END:
