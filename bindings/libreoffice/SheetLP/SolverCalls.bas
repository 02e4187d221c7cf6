' Counterparts of the calls of Excel's Solver, with its arguments and return codes. They work on the active sheet.
Option Explicit

Function SolverReset() As Long
    SolverReset = SheetLPService().solverReset(ThisComponent)
End Function

Function SolverOk(Optional SetCell, Optional MaxMinVal, Optional ValueOf, Optional ByChange, Optional Engine, _
        Optional EngineDesc) As Long
    SolverOk = SheetLPService().solverOk(ThisComponent, SheetLPGiven(SetCell), SheetLPGiven(MaxMinVal), _
        SheetLPGiven(ValueOf), SheetLPGiven(ByChange))
End Function

Function SolverAdd(CellRef, Relation As Long, Optional FormulaText) As Long
    SolverAdd = SheetLPService().solverAdd(ThisComponent, CellRef, Relation, SheetLPGiven(FormulaText))
End Function

Function SolverChange(CellRef, Relation As Long, Optional FormulaText) As Long
    SolverChange = SheetLPService().solverChange(ThisComponent, CellRef, Relation, SheetLPGiven(FormulaText))
End Function

Function SolverDelete(CellRef, Relation As Long, Optional FormulaText) As Long
    SolverDelete = SheetLPService().solverDelete(ThisComponent, CellRef, Relation, SheetLPGiven(FormulaText))
End Function

' The options of Excel's non-linear engines are taken, and have no effect.
Function SolverOptions(Optional MaxTime, Optional Iterations, Optional Precision, Optional AssumeLinear, _
        Optional StepThru, Optional Estimates, Optional Derivatives, Optional SearchOption, Optional IntTolerance, _
        Optional Scaling, Optional Convergence, Optional AssumeNonNeg, Optional PopulationSize, Optional RandomSeed, _
        Optional MultiStart, Optional RequireBounds, Optional MutationRate, Optional MaxSubproblems, _
        Optional MaxIntegerSols, Optional SolveWithout, Optional MaxTimeNoImp) As Long
    SolverOptions = SheetLPService().solverOptions(ThisComponent, SheetLPGiven(MaxTime), SheetLPGiven(IntTolerance), _
        SheetLPGiven(AssumeNonNeg), SheetLPGiven(MaxSubproblems), SheetLPGiven(SolveWithout))
End Function

Function SolverSolve(Optional UserFinish, Optional ShowRef) As Long
    Dim code As Long
    code = SheetLPService().solverSolve(ThisComponent)
    If Not CBool(SheetLPGiven(UserFinish)) Then MsgBox SheetLPMessage(), 0, "SheetLP"
    SolverSolve = code
End Function

Function SolverFinish(Optional KeepFinal, Optional ReportArray, Optional OutlineReports) As Long
    SolverFinish = SheetLPService().solverFinish(CLng(SheetLPGiven(KeepFinal)), SheetLPGiven(ReportArray))
End Function
