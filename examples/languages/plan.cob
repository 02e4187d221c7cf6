      * Desks and chairs from arrays, solved again with more wood.
      *     cobc -x -fstatic-call plan.cob $(pkg-config --libs sheetlp)
       IDENTIFICATION DIVISION.
       PROGRAM-ID. PLAN.

       DATA DIVISION.
       WORKING-STORAGE SECTION.
       78 LP-MAXIMIZE   VALUE 1.
       78 LP-BY-ROWS    VALUE 1.
       78 LP-OBJECTIVE  VALUE 1.
       78 LP-VALUE      VALUE 101.
       01 MODEL         BINARY-LONG.
       01 RESULT        BINARY-LONG.
       01 PROFITS.
          05 FILLER     COMP-2 VALUE 8.
          05 FILLER     COMP-2 VALUE 5.
       01 USES.
          05 FILLER     COMP-2 VALUE 2.
          05 FILLER     COMP-2 VALUE 1.
          05 FILLER     COMP-2 VALUE 3.
          05 FILLER     COMP-2 VALUE 4.
       01 SUPPLIES.
          05 FILLER     COMP-2 VALUE 1000.
          05 FILLER     COMP-2 VALUE 2400.
       01 MORE-WOOD     COMP-2 VALUE 2500.
       01 PROFIT        COMP-2.
       01 AMOUNTS.
          05 DESKS      COMP-2.
          05 CHAIRS     COMP-2.
       01 PLAN-LINE.
          05 FILLER     PIC X(7) VALUE "profit ".
          05 PROFIT-OUT PIC Z(3)9.
          05 FILLER     PIC X(6) VALUE " from ".
          05 DESKS-OUT  PIC ZZ9.
          05 FILLER     PIC X(11) VALUE " desks and ".
          05 CHAIRS-OUT PIC ZZ9.
          05 FILLER     PIC X(7) VALUE " chairs".
       01 ERROR-TEXT    PIC X(1000).

       PROCEDURE DIVISION.
           CALL "lp_new" USING BY VALUE LP-MAXIMIZE RETURNING MODEL
           CALL "lp_add_variables" USING BY VALUE MODEL 2
               BY REFERENCE PROFITS OMITTED OMITTED RETURNING RESULT
           PERFORM CHECK-RESULT
           CALL "lp_add_dense_rows" USING BY VALUE MODEL 2
               BY REFERENCE USES BY VALUE LP-BY-ROWS
               BY REFERENCE OMITTED SUPPLIES RETURNING RESULT
           PERFORM CHECK-RESULT
           PERFORM SOLVE-MODEL
           CALL "lp_set_rhs" USING BY VALUE MODEL 1 MORE-WOOD
               RETURNING RESULT
           PERFORM CHECK-RESULT
           PERFORM SOLVE-MODEL
           CALL "lp_free" USING BY VALUE MODEL RETURNING RESULT
           STOP RUN.

       SOLVE-MODEL.
           CALL "lp_solve" USING BY VALUE MODEL RETURNING RESULT
           PERFORM CHECK-RESULT
           CALL "lp_get_analysis" USING BY VALUE MODEL LP-OBJECTIVE
               BY REFERENCE PROFIT BY VALUE 1 RETURNING RESULT
           PERFORM CHECK-RESULT
           CALL "lp_get_analysis" USING BY VALUE MODEL LP-VALUE
               BY REFERENCE AMOUNTS BY VALUE 2 RETURNING RESULT
           PERFORM CHECK-RESULT
           COMPUTE PROFIT-OUT ROUNDED = PROFIT
           COMPUTE DESKS-OUT ROUNDED = DESKS
           COMPUTE CHAIRS-OUT ROUNDED = CHAIRS
           DISPLAY PLAN-LINE.

       CHECK-RESULT.
           IF RESULT < 0
               CALL "lp_last_error" USING BY REFERENCE ERROR-TEXT
                   BY VALUE 1000 RETURNING RESULT
               DISPLAY ERROR-TEXT(1:FUNCTION MIN(RESULT 999))
                   UPON SYSERR
               STOP RUN RETURNING 1
           END-IF.
