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
