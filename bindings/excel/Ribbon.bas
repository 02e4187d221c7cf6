Attribute VB_Name = "Ribbon"
' The buttons of the SheetLP tab, which ribbon.xml describes.
Option Explicit

Private Const FILE_KINDS As String = "Excel workbook (*.xlsx),*.xlsx,Lotus 1-2-3 (*.wks),*.wks," & _
    "JSON (*.json),*.json,CSV (*.csv),*.csv,Text (*.txt),*.txt"

Public Sub SheetLPOnButton(ByVal control As Object)
    SheetLPCommand control.ID
End Sub

Public Sub SheetLPCommand(ByVal which As String)
    Dim path As Variant
    Select Case which
        Case "sheet": ShowAnswer SheetLPSolveSheet()
        Case "table": SolveSelection
        Case "scenarios": SolveScenarios
        Case "sheets": ShowWarnings SheetLPBatchSheets()
        Case "sweep": SweepSelection
        Case "why": ShowFailure SheetLPExplain()
        Case "report": ShowFailure SheetLPAddReport()
        Case "undo": SheetLPPutBack
        Case "test": SheetLPSelfTest
        Case "write"
            path = Application.GetSaveAsFilename("report", FILE_KINDS)
            If VarType(path) = vbString Then WriteAsking path
    End Select
End Sub

Public Sub SheetLPPutBack()
    ShowFailure SheetLPUndo()
End Sub

' One cell stands for its whole sheet.
Private Sub SolveSelection()
    If TypeName(Selection) <> "Range" Then
        MsgBox "Select the table, or one cell of it.", vbExclamation, "SheetLP"
    ElseIf Selection.CountLarge = 1 Then
        ShowAnswer SheetLPSolveTable(ActiveSheet.UsedRange)
    Else
        ShowAnswer SheetLPSolveTable(Selection)
    End If
End Sub

Private Sub SolveScenarios()
    If TypeName(Selection) = "Range" Then
        ShowWarnings SheetLPBatch(Selection)
    Else
        MsgBox "Select the table of scenarios, or one cell of it.", vbExclamation, "SheetLP"
    End If
End Sub

Private Sub SweepSelection()
    Dim cell As Range, axes As String
    If TypeName(Selection) = "Range" Then
        If Selection.CountLarge <= 2 Then
            For Each cell In Selection.Cells
                If VarType(cell.Value2) = vbString Then axes = axes & cell.Value2 & vbLf
            Next cell
        End If
    End If
    If Len(axes) > 0 Then
        ShowWarnings SheetLPSweep(axes)
    Else
        MsgBox "Select one or two cells that each hold an axis, such as rhs:wood=0..200 or B7=1..2.", _
            vbExclamation, "SheetLP"
    End If
End Sub

' The first line of a batch's or a sweep's message is on its sheet already.
Private Sub ShowWarnings(ByVal status As Long)
    If status < 0 Or InStr(LastMessage, vbLf) > 0 Then MsgBox LastMessage, vbExclamation, "SheetLP"
End Sub

' A table has no cells for its answer, so that goes on report sheets.
Private Sub ShowAnswer(ByVal status As Long)
    If status < 0 Then
        ShowFailure status
    ElseIf CanRestore() Then
        MsgBox LastMessage, vbInformation, "SheetLP"
        Application.OnUndo "Undo SheetLP's answer", "'" & ThisWorkbook.Name & "'!SheetLPPutBack"
    ElseIf status = LP_OPTIMAL Or status = LP_FEASIBLE Then
        ShowFailure SheetLPAddReport()
    Else
        MsgBox LastMessage, vbExclamation, "SheetLP"
    End If
End Sub

' Excel's dialog does not ask before a file is replaced.
Private Sub WriteAsking(ByVal path As String)
    If IsFile(path) Then
        If MsgBox(path & " exists. Replace it?", vbYesNo + vbQuestion, "SheetLP") = vbNo Then Exit Sub
    End If
    ShowFailure SheetLPWrite(path)
End Sub

Private Function IsFile(ByVal path As String) As Boolean
    On Error Resume Next
    IsFile = Len(Dir$(path)) > 0
End Function

Private Sub ShowFailure(ByVal result As Long)
    If result < 0 Then MsgBox LastMessage, vbExclamation, "SheetLP"
End Sub
