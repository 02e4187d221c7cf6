Attribute VB_Name = "SolverCalls"
' Counterparts of the calls of Excel's Solver, with its arguments and return codes. They work on the active sheet.
Option Explicit

Private Const NO_LIMIT As Double = 1E+30

' What SolverOptions has asked for since SolverReset, by the number of the option. Limits that were only saved in a
' sheet are not applied.
Private limits(LP_OPTION_GAP To LP_OPTION_NODE_LIMIT) As Variant
' Why a part of the model could not be stored. Macros seldom look at that result, so the next solve is refused.
Private omission As String

Public Function SolverReset() As Variant
    On Error GoTo Failed
    Erase limits
    omission = ""
    ClearSaved
    SolverReset = 0
    Exit Function
Failed:
    SolverReset = Failure(Err.Number, Err.Description)
End Function

' Every model goes to the same solver, whatever the engine.
Public Function SolverOk(Optional ByVal SetCell As Variant, Optional ByVal MaxMinVal As Variant, _
        Optional ByVal ValueOf As Variant, Optional ByVal ByChange As Variant, Optional ByVal Engine As Variant, _
        Optional ByVal EngineDesc As Variant) As Variant
    On Error GoTo Failed
    If IsGiven(SetCell) Then Store "opt", CellsFor(SetCell)
    If IsGiven(MaxMinVal) Then Store "typ", FormulaFor(MaxMinVal)
    If IsGiven(ValueOf) Then Store "val", FormulaFor(ValueOf)
    If IsGiven(ByChange) Then Store "adj", CellsFor(ByChange)
    If IsGiven(Engine) Then Store "eng", FormulaFor(Engine)
    SolverOk = 0
    Exit Function
Failed:
    omission = "SolverOk failed: " & Err.Description
    SolverOk = Failure(Err.Number, Err.Description)
End Function

Public Function SolverAdd(ByVal CellRef As Variant, ByVal Relation As Long, _
        Optional ByVal FormulaText As Variant = "") As Variant
    On Error GoTo Failed
    AddConstraint CellRef, Relation, FormulaText
    SolverAdd = 0
    Exit Function
Failed:
    omission = "SolverAdd failed: " & Err.Description
    SolverAdd = Failure(Err.Number, Err.Description)
End Function

Public Function SolverChange(ByVal CellRef As Variant, ByVal Relation As Long, _
        Optional ByVal FormulaText As Variant = "") As Variant
    On Error GoTo Failed
    ChangeConstraint CellRef, Relation, FormulaText
    SolverChange = 0
    Exit Function
Failed:
    SolverChange = Failure(Err.Number, Err.Description)
End Function

Public Function SolverDelete(ByVal CellRef As Variant, ByVal Relation As Long, _
        Optional ByVal FormulaText As Variant = "") As Variant
    On Error GoTo Failed
    DeleteConstraint CellRef, Relation, FormulaText
    SolverDelete = 0
    Exit Function
Failed:
    SolverDelete = Failure(Err.Number, Err.Description)
End Function

' The options of Excel's non-linear engines are taken, and have no effect.
Public Function SolverOptions(Optional ByVal MaxTime As Variant, Optional ByVal Iterations As Variant, _
        Optional ByVal Precision As Variant, Optional ByVal AssumeLinear As Variant, _
        Optional ByVal StepThru As Variant, Optional ByVal Estimates As Variant, _
        Optional ByVal Derivatives As Variant, Optional ByVal SearchOption As Variant, _
        Optional ByVal IntTolerance As Variant, Optional ByVal Scaling As Variant, _
        Optional ByVal Convergence As Variant, Optional ByVal AssumeNonNeg As Variant, _
        Optional ByVal PopulationSize As Variant, Optional ByVal RandomSeed As Variant, _
        Optional ByVal MultiStart As Variant, Optional ByVal RequireBounds As Variant, _
        Optional ByVal MutationRate As Variant, Optional ByVal MaxSubproblems As Variant, _
        Optional ByVal MaxIntegerSols As Variant, Optional ByVal SolveWithout As Variant, _
        Optional ByVal MaxTimeNoImp As Variant) As Variant
    On Error GoTo Failed
    If IsGiven(MaxTime) Then limits(LP_OPTION_TIME_LIMIT) = AsLimit(MaxTime)
    If IsGiven(MaxSubproblems) Then limits(LP_OPTION_NODE_LIMIT) = AsLimit(MaxSubproblems)
    If IsGiven(IntTolerance) Then limits(LP_OPTION_GAP) = CDbl(IntTolerance) / 100
    If IsGiven(AssumeNonNeg) Then Store "neg", IIf(CBool(AssumeNonNeg), "1", "2")
    If IsGiven(SolveWithout) Then
        Store "rlx", IIf(CBool(SolveWithout), "1", "2")
        Store "ver", "3"
    End If
    SolverOptions = 0
    Exit Function
Failed:
    SolverOptions = Failure(Err.Number, Err.Description)
End Function

' ShowRef is never called: a limit or Esc ends the solve with its best answer.
Public Function SolverSolve(Optional ByVal UserFinish As Variant = False, Optional ByVal ShowRef As Variant) As Variant
    SolverSolve = SolveSaved()
    If CBool(UserFinish) Then Exit Function
    If Not CanRestore() Then
        MsgBox LastMessage, vbExclamation, "SheetLP"
    ElseIf MsgBox(LastMessage & vbLf & vbLf & "Keep this solution?", vbYesNo + vbQuestion, "SheetLP") = vbNo Then
        SheetLPUndo
    End If
End Function

' Report 1 is the Solution sheet, and 2 the Sensitivity sheet. There is no Limits report.
Public Function SolverFinish(Optional ByVal KeepFinal As Variant = 1, Optional ByVal ReportArray As Variant, _
        Optional ByVal OutlineReports As Variant) As Variant
    Dim shown As Object
    On Error GoTo Failed
    If KeepFinal = 2 And CanRestore() Then Restore
    If Not IsMissing(ReportArray) Then
        ' The calls that follow work on the active sheet, so it stays that.
        Set shown = ActiveSheet
        AddReport Holds(ReportArray, 1), Holds(ReportArray, 2)
        shown.Activate
    End If
    SolverFinish = 0
    Exit Function
Failed:
    SolverFinish = Failure(Err.Number, Err.Description)
End Function

Private Function SolveSaved() As Variant
    Dim model As Long, which As Long, code As Long
    On Error GoTo Failed
    ForgetOldValues
    If Len(omission) > 0 Then Fail LP_ERROR_ARGUMENT, omission
    If Len(Saved("adj")) = 0 Then
        LastMessage = "The sheet has no Solver model. Name its decision cells with SolverOk."
        SolveSaved = CVErr(xlErrNA)
        Exit Function
    End If
    model = LoadSheet(ActiveWorksheet(), "")
    For which = LBound(limits) To UBound(limits)
        If Not IsEmpty(limits(which)) Then Checked lp_set_option(model, which, CDbl(limits(which)))
    Next which
    SolveSaved = CodeOfAnswer(model, FinishSolve(Nothing))
    Exit Function
Failed:
    code = Failure(Err.Number, Err.Description)
    omission = ""
    SolveSaved = 13
    If code = LP_ERROR_INPUT And InStr(LastMessage, " has the error ") > 0 Then SolveSaved = 9
    If code = LP_ERROR_INPUT And InStr(LastMessage, " is not linear") > 0 Then SolveSaved = 7
End Function

Private Function CodeOfAnswer(ByVal model As Long, ByVal status As Long) As Long
    If status = LP_OPTIMAL Then
        CodeOfAnswer = IIf(FigureOf(model, LP_GAP) > 0.000001, 14, 0)
    ElseIf status = LP_INFEASIBLE Then
        CodeOfAnswer = IIf(BoundsCross(model), 20, 5)
    ElseIf status = LP_UNBOUNDED Then
        CodeOfAnswer = 4
    ElseIf WasStopped Then
        CodeOfAnswer = 6
    ElseIf IsEmpty(limits(LP_OPTION_NODE_LIMIT)) Then
        CodeOfAnswer = 10
    Else
        CodeOfAnswer = IIf(FigureOf(model, LP_NODES) >= limits(LP_OPTION_NODE_LIMIT), 16, 10)
    End If
End Function

Private Function BoundsCross(ByVal model As Long) As Boolean
    Dim lower() As Double, upper() As Double, index As Long
    ReadField model, LP_LOWER_BOUND, lower
    For index = 0 To ReadField(model, LP_UPPER_BOUND, upper) - 1
        If lower(index) > upper(index) Then BoundsCross = True
    Next index
End Function

' The macro recorder writes 0 for no limit.
Private Function AsLimit(ByVal given As Variant) As Double
    AsLimit = IIf(CDbl(given) = 0, NO_LIMIT, CDbl(given))
End Function

Private Function Holds(ByVal numbers As Variant, ByVal wanted As Long) As Boolean
    Dim number As Variant
    If Not IsArray(numbers) Then numbers = Array(numbers)
    For Each number In numbers
        If number = wanted Then Holds = True
    Next number
End Function
