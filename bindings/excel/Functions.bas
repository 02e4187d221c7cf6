Attribute VB_Name = "Functions"
' The worksheet function.
Option Explicit

' Nothing can stop a recalculation, so it stops itself.
Private Const MOST_SECONDS As Double = 30

' Solves the model in a table. Part is variables, constraints, costs, prices, objective, values or status.
Public Function SHEETLP(ByVal Table As Range, Optional ByVal Part As String = "variables") As Variant
    Dim book As Long, model As Long, cells As String
    On Error GoTo Failed
    cells = ReferenceTo(Table)
    book = ReadRange(Table)
    model = Checked(lp_book_load_w(book, StrPtr(vbNullString), StrPtr(cells)))
    Checked lp_set_option(model, LP_OPTION_TIME_LIMIT, MOST_SECONDS)
    SHEETLP = PartOf(model, LCase$(Trim$(Part)))
Done:
    CloseBook
    Release model
    Exit Function
Failed:
    SHEETLP = Left$(Err.Description, 255)
    Resume Done
End Function

Private Function PartOf(ByVal model As Long, ByVal wanted As String) As Variant
    Dim roles() As Long, values() As Double
    If Checked(lp_solve(model)) <> LP_OPTIMAL Then wanted = "status"
    Select Case wanted
        Case "variables": PartOf = GridOf(model, LP_GRID_VARIABLES, "", roles)
        Case "constraints": PartOf = GridOf(model, LP_GRID_CONSTRAINTS, "", roles)
        Case "costs": PartOf = GridOf(model, LP_GRID_REDUCED_COSTS, "", roles)
        Case "prices": PartOf = GridOf(model, LP_GRID_SHADOW_PRICES, "", roles)
        Case "objective": PartOf = FigureOf(model, LP_OBJECTIVE)
        Case "status": PartOf = Split(TextOf(model, LP_TEXT_VERDICT), vbLf)(0)
        Case "values"
            ReadField model, LP_VALUE, values
            PartOf = values
        Case Else
            Fail LP_ERROR_ARGUMENT, """" & wanted & """ is not a part of the answer. Use one of: variables, " & _
                "constraints, costs, prices, objective, values, status."
    End Select
End Function
