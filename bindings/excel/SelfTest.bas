Attribute VB_Name = "SelfTest"
' Tries the add-in on a new workbook, which it closes unsaved.
Option Explicit

Private faults As String

Public Sub SheetLPSelfTest()
    Dim scratch As Workbook
    faults = ""
    On Error GoTo Failed
    Set scratch = Workbooks.Add
    FillSheet scratch.Worksheets(1)
    TryTable scratch.Worksheets(1)
    TrySolverCalls scratch.Worksheets(1)
    TryWhatIf scratch.Worksheets(1)
Done:
    On Error GoTo 0
    If Not scratch Is Nothing Then scratch.Close SaveChanges:=False
    If Len(faults) = 0 Then
        MsgBox "SheetLP " & LibraryVersion() & " passed its self-test.", vbInformation, "SheetLP"
    Else
        MsgBox "The self-test failed:" & faults, vbCritical, "SheetLP"
    End If
    Exit Sub
Failed:
    faults = faults & vbLf & Err.Description
    Resume Done
End Sub

Private Sub FillSheet(ByVal sheet As Worksheet)
    sheet.Name = "Bob's plan!"
    sheet.Range("B1:C1").Value2 = Array("Desks", "St" & ChrW$(252) & "hle " & ChrW$(&H416))
    sheet.Range("A2:C2").Value2 = Array("Max", 8, 5)
    sheet.Range("A3:E3").Value2 = Array("Labour", 2, 1, "<=", 1000)
    sheet.Range("A4:E4").Value2 = Array("Wood", 3, 4, "<=", 2400)
    sheet.Range("G2:G3").Formula = "=SUMPRODUCT(B2:C2,$H$1:$I$1)"
    sheet.Range("G4").FormulaArray = "=SUM(B4:C4*H1:I1)"
End Sub

Private Sub TryTable(ByVal sheet As Worksheet)
    Expect "solving a table", SheetLPSolveTable(sheet.Range("A1:E4"), sheet.Range("H1:I1")) = LP_OPTIMAL
    Expect "its answer", sheet.Range("H1").Value2 = 320 And sheet.Range("I1").Value2 = 360
    Expect "a shadow price", Abs(SheetLPField(LP_SHADOW_PRICE)(0) - 3.4) < 0.000000001
    Expect "putting back", SheetLPUndo() = 0 And IsEmpty(sheet.Range("H1").Value2)
    Expect "a name outside ASCII", SHEETLP(sheet.Range("A1:E4"))(3, 1) = sheet.Range("C1").Value2
    Expect "the report", SheetLPAddReport() = 0 And sheet.Parent.Worksheets("Solution").Range("B4").Value2 = 4360
End Sub

Private Sub TrySolverCalls(ByVal sheet As Worksheet)
    sheet.Activate
    SolverReset
    SolverOk SetCell:="$G$2", MaxMinVal:=1, ByChange:="$H$1:$I$1"
    SolverAdd CellRef:="$G$3:$G$4", Relation:=1, FormulaText:="$E$3:$E$4"
    SolverAdd CellRef:="$H$1", Relation:=1, FormulaText:=CStr(100.5)
    Expect "SolverSolve", SolverSolve(True) = 0
    Expect "a decimal bound", sheet.Range("H1").Value2 = 100.5 And Abs(sheet.Range("G4").Value2 - 2400) < 0.000001
    SolverAdd CellRef:="$H$1:$I$1", Relation:=4
    Expect "integers", SolverSolve(True) = 0 And sheet.Range("G2").Value2 = 3425
End Sub

Private Sub TryWhatIf(ByVal sheet As Worksheet)
    sheet.Range("K1:L1").Value2 = Array("Case", "C2")
    sheet.Range("K2:L2").Value2 = Array("Cheap", 0)
    Expect "a batch", SheetLPBatch(sheet.Range("K1:L2"), "", sheet) = LP_FINISHED
    Expect "its result", sheet.Parent.Worksheets("Batch").Range("C6").Value2 = 800
    Expect "a sweep", SheetLPSweep("E3=0..10", 2, sheet) = LP_FINISHED
    Expect "the explanation", SheetLPExplain() = 0
End Sub

Private Sub Expect(ByVal what As String, ByVal holds As Boolean)
    If Not holds Then faults = faults & vbLf & what & " (" & LastMessage & ")"
End Sub
