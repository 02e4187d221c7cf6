/* A shop */
max: 5 tables + 4chairs - stools;
wood: 6 tables + 4 chairs <= 24;
-2 <= chairs - stools <= 2;
wood: >= 1;
3 tables <= 9; stools <= 9;
int tables; sec stools; free chairs;
sos2
one: chairs:1, stools:2, tables:3 <= 2;
