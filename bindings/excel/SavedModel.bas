Attribute VB_Name = "SavedModel"
' The Solver model in the active sheet's hidden names, where Excel's own Solver keeps it.
Option Explicit
Option Private Module

Private Const PREFIX As String = "solver_"

' What a name stands for, without its =. Empty if there is no such name.
Public Function Saved(ByVal key As String) As String
    Dim sheet As Worksheet
    Set sheet = ActiveWorksheet()
    On Error Resume Next
    Saved = Mid$(sheet.Names(PREFIX & key).RefersTo, 2)
End Function

Public Sub Store(ByVal key As String, ByVal formula As String)
    ActiveWorksheet().Names.Add Name:=PREFIX & key, RefersTo:="=" & formula, Visible:=False
End Sub

Public Sub ClearSaved()
    Dim own As Names, index As Long
    Set own = ActiveWorksheet().Names
    For index = own.Count To 1 Step -1
        If InStr(1, own(index).Name, "!" & PREFIX, vbTextCompare) > 0 Then own(index).Delete
    Next index
End Sub

' A range, a number or a text as a formula in English notation, with absolute references.
Public Function FormulaFor(ByVal given As Variant) As String
    Dim text As String, cells As Range
    If IsObject(given) Then
        FormulaFor = ReferenceTo(given)
    ElseIf VarType(given) <> vbString Then
        FormulaFor = Trim$(Str$(CDbl(given)))
    Else
        text = Trim$(given)
        If Left$(text, 1) = "=" Then text = Mid$(text, 2)
        Set cells = RangeNamed(text)
        If Not cells Is Nothing Then
            FormulaFor = ReferenceTo(cells)
        ElseIf Not text Like "*[!0-9.,Ee%+-]*" Then
            ' A number that a macro joined into a text has the user's decimal comma.
            FormulaFor = Replace(text, ",", ".")
        Else
            FormulaFor = Mid$(Application.ConvertFormula("=" & text, xlA1, xlA1, xlAbsolute), 2)
        End If
    End If
End Function

Public Sub AddConstraint(ByVal cells As Variant, ByVal relation As Long, ByVal limit As Variant)
    Dim number As Long
    number = Val(Saved("num")) + 1
    StoreConstraint number, CellsFor(cells), relation, RightSide(relation, limit)
    Store "num", CStr(number)
End Sub

Public Sub ChangeConstraint(ByVal cells As Variant, ByVal relation As Long, ByVal limit As Variant)
    Store "rhs" & FindConstraint(cells, relation, ""), RightSide(relation, limit)
End Sub

Public Sub DeleteConstraint(ByVal cells As Variant, ByVal relation As Long, ByVal limit As Variant)
    Dim number As Long, count As Long, wanted As String
    If IsGiven(limit) Then wanted = RightSide(relation, limit)
    count = Val(Saved("num"))
    For number = FindConstraint(cells, relation, wanted) + 1 To count
        StoreConstraint number - 1, Saved("lhs" & number), Val(Saved("rel" & number)), Saved("rhs" & number)
    Next number
    Store "num", CStr(count - 1)
End Sub

Public Function CellsFor(ByVal given As Variant) As String
    If Not IsObject(given) Then
        If RangeNamed(CStr(given)) Is Nothing Then Fail LP_ERROR_ARGUMENT, """" & given & """ is not a range of cells."
    End If
    CellsFor = FormulaFor(given)
End Function

' Whether an optional argument was passed, and is not an empty text.
Public Function IsGiven(Optional ByVal argument As Variant) As Boolean
    If IsObject(argument) Then
        IsGiven = Not argument Is Nothing
    ElseIf Not IsMissing(argument) Then
        IsGiven = Len(CStr(argument)) > 0
    End If
End Function

' The cells of an address or a name, or Nothing.
Private Function RangeNamed(ByVal text As String) As Range
    On Error Resume Next
    If Left$(text, 1) = "=" Then text = Mid$(text, 2)
    Set RangeNamed = Application.Range(text)
End Function

Private Function RightSide(ByVal relation As Long, ByVal limit As Variant) As String
    Select Case relation
        Case 1 To 3
            If Not IsGiven(limit) Then Fail LP_ERROR_ARGUMENT, "The constraint has no right-hand side."
            RightSide = FormulaFor(limit)
        Case 4: RightSide = """integer"""
        Case 5: RightSide = """binary"""
        Case 6: RightSide = """AllDifferent"""
        Case Else
            Fail LP_ERROR_ARGUMENT, relation & " is not a relation. " & _
                "Use 1 (<=), 2 (=), 3 (>=), 4 (int), 5 (bin) or 6 (dif)."
    End Select
End Function

Private Sub StoreConstraint(ByVal number As Long, ByVal cells As String, ByVal relation As Long, ByVal limit As String)
    Store "lhs" & number, cells
    Store "rel" & number, CStr(relation)
    Store "rhs" & number, limit
End Sub

' The number of a constraint on these cells. Of several, the one with the wanted right-hand side comes first.
Private Function FindConstraint(ByVal cells As Variant, ByVal relation As Long, ByVal wanted As String) As Long
    Dim number As Long, found As Long, reference As String
    reference = CellsFor(cells)
    For number = 1 To Val(Saved("num"))
        If Val(Saved("rel" & number)) = relation And FormulaFor(Saved("lhs" & number)) = reference Then
            If found = 0 Or Canonical(Saved("rhs" & number)) = Canonical(wanted) Then found = number
        End If
    Next number
    If found = 0 Then
        Fail LP_ERROR_ARGUMENT, "The model has no constraint on " & reference & " with the relation " & relation & "."
    End If
    FindConstraint = found
End Function

' Excel drops needless quotes from a name's formula, and puts a 0 before its decimal point.
Private Function Canonical(ByVal formula As String) As String
    Canonical = Replace(formula, "'", "")
    If Not formula Like "*[!0-9.Ee+-]*" And Len(formula) > 0 Then Canonical = Str$(Val(formula))
End Function
