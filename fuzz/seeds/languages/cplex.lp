\ A shop
Maximize
 profit: 5 tables + 4 chairs - stools + 2
Subject To
 wood: 6 tables + 4 chairs <= 24
 -2 <= chairs - stools <= 2
Bounds
 tables <= 3
 -inf <= stools <= 9
General
 tables
Semi-Continuous
 chairs
SOS
 one: S1:: chairs:1 stools:2
End
