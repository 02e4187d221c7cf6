Attribute VB_Name = "Session"
' The last solve, which the ribbon and the macros share.
Option Explicit
Option Private Module

Private Const USER_INTERRUPT As Long = 18
Private Const POLL_MILLISECONDS As Long = 100

Public LastMessage As String
Public LastStatus As Long
Public WasStopped As Boolean

Private model As Long
Private source As Workbook
Private isBusy As Boolean
' By the number of the option. Empty is the library's default.
Private options(1 To LP_OPTION_KEEP_RESULTS) As Variant

Public Sub SetOption(ByVal which As Long, ByVal value As Double)
    Dim trial As Long, result As Long
    EnsureLoaded
    trial = Checked(lp_new(LP_MINIMIZE))
    result = lp_set_option(trial, which, value)
    Release trial
    Checked result
    options(which) = value
End Sub

Public Sub GiveOptions(ByVal handle As Long)
    Dim which As Long
    For which = LBound(options) To UBound(options)
        If Not IsEmpty(options(which)) Then Checked lp_set_option(handle, which, CDbl(options(which)))
    Next which
End Sub

Public Sub CheckIdle()
    If isBusy Then Fail LP_ERROR_BUSY, "A solve is running. Press Esc to stop it."
End Sub

' Forgets the last solve, and reads the workbook of the next. Returns the book.
Public Function BeginSolve(ByVal target As Workbook) As Long
    CheckIdle
    Release model
    ForgetOldValues
    LastStatus = 0
    WasStopped = False
    Set source = target
    BeginSolve = ReadWorkbook(target)
End Function

Public Function ActiveWorksheet() As Worksheet
    If TypeName(ActiveSheet) <> "Worksheet" Then Fail LP_ERROR_ARGUMENT, "Open the worksheet that holds the model."
    Set ActiveWorksheet = ActiveSheet
End Function

' Begins a solve of the model in these cells, or anywhere on the sheet if there are none. Returns the model.
Public Function LoadSheet(ByVal sheet As Worksheet, ByVal cells As String) As Long
    Dim book As Long, title As String
    book = BeginSolve(sheet.Parent)
    title = sheet.Name
    LoadSheet = Adopt(lp_book_load_w(book, StrPtr(title), StrPtr(cells)))
End Function

' Takes over what a load returned, and gives it the options. Returns the model.
Public Function Adopt(ByVal loaded As Long) As Long
    model = Checked(loaded)
    CloseBook
    Checked lp_set_option(model, LP_OPTION_INFINITY, 1E+30)
    GiveOptions model
    Adopt = model
End Function

' Solves the model, and puts its answer in the given cells or else in its own. Returns the status.
Public Function FinishSolve(ByVal answerCells As Range) As Long
    Dim blocks As Collection, block As Range
    If answerCells Is Nothing Then
        Set blocks = DecisionBlocks(model, source)
    Else
        Set blocks = GivenBlocks(model, answerCells)
    End If
    For Each block In blocks
        CheckUnlocked block
    Next block
    Checked lp_start(model)
    LastStatus = Checked(Watched(model))
    LastMessage = TextOf(model, LP_TEXT_VERDICT)
    AddLine TextOf(model, LP_TEXT_ADVICE)
    AddLine WarningsOf(model)
    If blocks.Count > 0 And (LastStatus = LP_OPTIMAL Or LastStatus = LP_FEASIBLE) Then
        PutAnswer model, blocks
        AddLine Disagreement()
    End If
    FinishSolve = LastStatus
End Function

Public Function LastModel() As Long
    If LastStatus = 0 Then Fail LP_ERROR_NO_ANSWER, "There is no answer yet. Solve a model first."
    LastModel = model
End Function

' Adds those of the sheets that the answer has, and shows the first.
Public Sub AddReport(ByVal withSolution As Boolean, ByVal withSensitivity As Boolean)
    Dim first As Worksheet
    If withSolution Then Set first = AddReportSheet(LastModel(), LP_GRID_SOLUTION, source, "Solution")
    If withSensitivity And LastStatus = LP_OPTIMAL Then
        AddReportSheet LastModel(), LP_GRID_SENSITIVITY, source, "Sensitivity"
    End If
    If Not first Is Nothing Then first.Activate
End Sub

' Adds the sheet that explains the last answer, and shows it.
Public Sub Explain(ByVal plans As Long)
    CheckIdle
    Checked lp_set_option(LastModel(), LP_OPTION_ALTERNATES, plans)
    Checked lp_set_option(model, LP_OPTION_ONE_SIDED, 1)
    CheckStructure source
    Checked lp_start_explaining(model)
    Checked Watched(model)
    LastMessage = TextOf(model, LP_TEXT_VERDICT)
    AddLine TextOf(model, LP_TEXT_ADVICE)
    AddReportSheet(model, LP_GRID_EXPLANATION, source, "Why").Activate
End Sub

Public Sub WriteReport(ByVal path As String)
    Dim solved As Long
    solved = LastModel()
    CheckNotItself path, source
    Checked lp_write_report_w(solved, StrPtr(path))
End Sub

Public Sub CheckNotItself(ByVal path As String, ByVal target As Workbook)
    If StrComp(path, target.FullName, vbTextCompare) = 0 Then
        Fail LP_ERROR_ARGUMENT, path & " is the workbook itself, and a report would replace it. Choose another name."
    End If
End Sub

' Keeps the message of the error that is being handled, and returns its code.
Public Function Failure(ByVal number As Long, ByVal description As String) As Long
    LastMessage = description
    CloseBook
    Failure = CodeOf(number)
End Function

' Shows long work that has been started in the status bar, where Esc stops it. Returns what lp_wait did.
Public Function Watched(ByVal handle As Long) As Long
    Dim status As Long, oldBar As Variant, oldKey As Long
    isBusy = True
    oldBar = Application.StatusBar
    oldKey = Application.EnableCancelKey
    On Error GoTo Interrupted
    Application.EnableCancelKey = xlErrorHandler
Poll:
    status = lp_wait(handle, POLL_MILLISECONDS)
    If status = LP_RUNNING Then
        Application.StatusBar = "SheetLP: " & ProgressOf(handle) & ". Esc stops."
        DoEvents
        GoTo Poll
    End If
    On Error Resume Next
    isBusy = False
    Watched = status
    Application.EnableCancelKey = oldKey
    Application.StatusBar = oldBar
    Exit Function
Interrupted:
    ' Excel refuses the status bar while a cell is being edited, which is no reason to stop.
    If Err.Number = USER_INTERRUPT Then
        WasStopped = True
        lp_stop handle
    End If
    Resume Poll
End Function

' The sheet itself is the last check that its formulas were read as it calculates them.
Private Function Disagreement() As String
    Dim place() As Double, cell As Range, objective As Double
    If ReadField(model, LP_OBJECTIVE_CELL, place) = 0 Then Exit Function
    Set cell = CellAt(source, place, 0)
    objective = FigureOf(model, LP_OBJECTIVE)
    If Not IsError(cell.Value2) And VarType(cell.Value2) <> vbString Then
        If Abs(cell.Value2 - objective) <= 0.000001 * (1 + Abs(objective)) Then Exit Function
    End If
    Disagreement = "Warning: with this answer the sheet shows the objective " & cell.Text & ". Check its formulas."
End Function

Public Sub AddLine(ByVal text As String)
    If Len(text) > 0 Then LastMessage = LastMessage & vbLf & text
End Sub
