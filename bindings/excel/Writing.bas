Attribute VB_Name = "Writing"
' Putting an answer in cells, a rectangle at a time, and putting back what they held.
Option Explicit
Option Private Module

' For each rectangle of the last answer: the range, its values, and its formulas if it had any.
Private replaced As Collection

' The model's decision cells as rectangles, whose cells in reading order are the variables in theirs.
Public Function DecisionBlocks(ByVal model As Long, ByVal source As Workbook) As Collection
    Dim places() As Double, count As Long, first As Long, across As Long, height As Long, blocks As New Collection
    count = ReadField(model, LP_DECISION_CELLS, places) \ 3
    Do While first < count
        across = 1
        Do While IsAt(places, count, first + across, first, 0, across)
            across = across + 1
        Loop
        height = 1
        Do While IsRowAt(places, count, first, height, across)
            height = height + 1
        Loop
        blocks.Add CellAt(source, places, first).Resize(height, across)
        first = first + height * across
    Loop
    Set DecisionBlocks = blocks
End Function

' The cell of one of the places, each of which is a sheet, a row and a column.
Public Function CellAt(ByVal source As Workbook, ByRef places() As Double, ByVal index As Long) As Range
    With source.Worksheets(CLng(places(3 * index)) + 1)
        Set CellAt = .Cells(CLng(places(3 * index + 1)) + 1, CLng(places(3 * index + 2)) + 1)
    End With
End Function

' The areas of a range that must have a cell for each variable.
Public Function GivenBlocks(ByVal model As Long, ByVal cells As Range) As Collection
    Dim area As Range, count As Long, blocks As New Collection
    count = Checked(lp_get_variable_count(model))
    If cells.CountLarge <> count Then
        Fail LP_ERROR_ARGUMENT, "The answer needs " & count & " cells, and " & cells.CountLarge & " are given."
    End If
    For Each area In cells.Areas
        blocks.Add area
    Next area
    Set GivenBlocks = blocks
End Function

Public Sub CheckUnlocked(ByVal cells As Range)
    If cells.Worksheet.ProtectContents And Not cells.Worksheet.ProtectionMode And IsAny(cells.Locked) Then
        Fail LP_ERROR_ARGUMENT, ReferenceTo(cells) & " is locked, and its sheet is protected. " & _
            "Unprotect it, and try again."
    End If
End Sub

Public Sub PutAnswer(ByVal model As Long, ByVal blocks As Collection)
    Dim values() As Double, part() As Double, block As Range, row As Long, column As Long, at As Long
    ReadField model, LP_VALUE, values
    Set replaced = New Collection
    For Each block In blocks
        If IsAny(block.HasFormula) Then
            replaced.Add Array(block, block.Formula, True)
        Else
            replaced.Add Array(block, block.Value2, False)
        End If
        ReDim part(1 To block.Rows.Count, 1 To block.Columns.Count)
        For row = 1 To UBound(part, 1)
            For column = 1 To UBound(part, 2)
                part(row, column) = values(at)
                at = at + 1
            Next column
        Next row
        block.Value2 = part
    Next block
    Recalculate
End Sub

Public Function CanRestore() As Boolean
    CanRestore = Not replaced Is Nothing
End Function

Public Sub Restore()
    Dim old As Variant, block As Range
    If Not CanRestore() Then
        Fail LP_ERROR_NO_ANSWER, "No answer has been put in cells, so there is nothing to put back."
    End If
    For Each old In replaced
        CheckUnlocked old(0)
    Next old
    For Each old In replaced
        Set block = old(0)
        If old(2) Then block.Formula = old(1) Else block.Value2 = old(1)
    Next old
    ForgetOldValues
    Recalculate
End Sub

Public Sub ForgetOldValues()
    Set replaced = Nothing
End Sub

' Whether the place with this index is so many rows and columns from the first.
Private Function IsAt(ByRef places() As Double, ByVal count As Long, ByVal index As Long, ByVal first As Long, _
        ByVal down As Long, ByVal across As Long) As Boolean
    If index >= count Then Exit Function
    IsAt = places(3 * index) = places(3 * first) And places(3 * index + 1) = places(3 * first + 1) + down And _
        places(3 * index + 2) = places(3 * first + 2) + across
End Function

Private Function IsRowAt(ByRef places() As Double, ByVal count As Long, ByVal first As Long, ByVal down As Long, _
        ByVal across As Long) As Boolean
    Dim column As Long
    For column = 0 To across - 1
        If Not IsAt(places, count, first + down * across + column, first, down, column) Then Exit Function
    Next column
    IsRowAt = True
End Function
