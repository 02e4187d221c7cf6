Attribute VB_Name = "Reading"
' From a workbook's live cells to a book of the library. Value2 and Formula are the same in every language and locale.
Option Explicit
Option Private Module

' The most cells that move at once. A used range may be far larger than memory, and nearly empty.
Private Const MOST_CELLS As Double = 100000

' The book of the latest call. It is kept here so that an error cannot lose it.
Private book As Long

' Every worksheet's values, formulas, tables and names. The handle is good until CloseBook.
Public Function ReadWorkbook(ByVal source As Workbook) As Long
    Dim sheet As Worksheet, table As ListObject, index As Long
    Recalculate
    OpenBook source.Name
    For Each sheet In source.Worksheets
        index = AddSheet(sheet)
        If sheet.Name = source.ActiveSheet.Name Then Checked lp_book_set_active(book, index)
        CopyCells index, sheet.UsedRange, True
        For Each table In sheet.ListObjects
            CopyTable index, table
        Next table
    Next sheet
    CopyNames source
    ReadWorkbook = book
End Function

' The values of one range. The handle is good until CloseBook.
Public Function ReadRange(ByVal cells As Range) As Long
    OpenBook cells.Worksheet.Parent.Name
    CopyCells AddSheet(cells.Worksheet), cells, False
    ReadRange = book
End Function

Public Sub CloseBook()
    Release book
End Sub

' Under manual calculation, the cells may show old numbers.
Public Sub Recalculate()
    If Application.Calculation <> xlCalculationAutomatic Then Application.Calculate
End Sub

' The absolute address of each area, with its sheet.
Public Function ReferenceTo(ByVal cells As Range) As String
    Dim area As Range, text As String
    For Each area In cells.Areas
        text = text & ",'" & Replace(cells.Worksheet.Name, "'", "''") & "'!" & area.Address
    Next area
    ReferenceTo = Mid$(text, 2)
End Function

' Whether a property of a range is True for any of its cells. Excel says Null when it is for only some.
Public Function IsAny(ByVal answer As Variant) As Boolean
    If IsNull(answer) Then IsAny = True Else IsAny = answer
End Function

Private Sub OpenBook(ByVal title As String)
    EnsureLoaded
    CloseBook
    book = Checked(lp_book_new_w(StrPtr(title), LP_NOTATION_EXCEL))
End Sub

Private Function AddSheet(ByVal sheet As Worksheet) As Long
    Dim title As String
    title = sheet.Name
    AddSheet = Checked(lp_book_add_sheet_w(book, StrPtr(title)))
End Function

Private Sub CopyCells(ByVal sheet As Long, ByVal cells As Range, ByVal withFormulas As Boolean)
    Dim height As Long, across As Long
    height = cells.Rows.Count
    across = cells.Columns.Count
    If Application.WorksheetFunction.CountA(cells) = 0 Then Exit Sub
    If CDbl(height) * across <= MOST_CELLS Then
        CopyValues sheet, cells
        If withFormulas Then
            If IsAny(cells.HasFormula) Then CopyFormulas sheet, cells
        End If
    ElseIf height > across Then
        CopyCells sheet, cells.Resize(height \ 2, across), withFormulas
        CopyCells sheet, cells.Resize(height - height \ 2, across).Offset(height \ 2, 0), withFormulas
    Else
        CopyCells sheet, cells.Resize(height, across \ 2), withFormulas
        CopyCells sheet, cells.Resize(height, across - across \ 2).Offset(0, across \ 2), withFormulas
    End If
End Sub

Private Sub CopyValues(ByVal sheet As Long, ByVal cells As Range)
    Dim values As Variant, kinds() As Long, numbers() As Double, texts() As String, joined As String
    Dim height As Long, across As Long, row As Long, column As Long, at As Long
    values = AsArray(cells.Value2)
    height = UBound(values, 1)
    across = UBound(values, 2)
    ReDim kinds(0 To height * across - 1), numbers(0 To height * across - 1), texts(0 To height * across - 1)
    For row = 1 To height
        For column = 1 To across
            Select Case VarType(values(row, column))
                Case vbEmpty
                Case vbString
                    kinds(at) = LP_CELL_TEXT
                    texts(at) = Replace(values(row, column), vbNullChar, " ")
                Case vbBoolean
                    kinds(at) = LP_CELL_BOOLEAN
                    numbers(at) = values(row, column)
                Case vbError
                    kinds(at) = LP_CELL_ERROR
                    texts(at) = ErrorText(CLng(values(row, column)))
                Case Else
                    kinds(at) = LP_CELL_NUMBER
                    numbers(at) = values(row, column)
            End Select
            at = at + 1
        Next column
    Next row
    joined = Join(texts, vbNullChar)
    Checked lp_book_set_values_w(book, sheet, cells.Row - 1, cells.Column - 1, height, across, kinds(0), numbers(0), _
        StrPtr(joined), Len(joined))
End Sub

Private Sub CopyFormulas(ByVal sheet As Long, ByVal cells As Range)
    Dim formulas As Variant, texts() As String, joined As String, hasArrays As Boolean
    Dim height As Long, across As Long, row As Long, column As Long, at As Long
    If cells.Worksheet.ProtectContents And IsAny(cells.FormulaHidden) Then
        Fail LP_ERROR_INPUT, "The sheet " & cells.Worksheet.Name & " is protected and hides its formulas. " & _
            "Unprotect it, and try again."
    End If
    formulas = AsArray(cells.Formula)
    hasArrays = IsAnyArray(cells)
    height = UBound(formulas, 1)
    across = UBound(formulas, 2)
    ReDim texts(0 To height * across - 1)
    For row = 1 To height
        For column = 1 To across
            If Left$(formulas(row, column), 1) = "=" Then
                texts(at) = Replace(formulas(row, column), vbNullChar, " ")
                If hasArrays Then CopyArray sheet, cells.Cells(row, column)
            End If
            at = at + 1
        Next column
    Next row
    joined = Join(texts, vbNullChar)
    Checked lp_book_set_formulas_w(book, sheet, cells.Row - 1, cells.Column - 1, height, across, StrPtr(joined), _
        Len(joined))
End Sub

' Only an Excel with dynamic arrays has SavedAsArray, so the range is bound late.
Private Function IsAnyArray(ByVal cells As Object) As Boolean
    IsAnyArray = IsAny(cells.HasArray)
    On Error Resume Next
    If Not IsAnyArray Then IsAnyArray = IsAny(cells.SavedAsArray)
End Function

Private Sub CopyArray(ByVal sheet As Long, ByVal cell As Object)
    Dim extent As Range
    If Not IsAnyArray(cell) Then Exit Sub
    Set extent = cell
    If cell.HasArray Then
        Set extent = cell.CurrentArray
    ElseIf cell.HasSpill Then
        Set extent = cell.SpillParent.SpillingToRange
    End If
    Checked lp_book_set_array(book, sheet, extent.Row - 1, extent.Column - 1, extent.Rows.Count, extent.Columns.Count)
End Sub

Private Sub CopyTable(ByVal sheet As Long, ByVal table As ListObject)
    Dim title As String, cells As Range
    title = table.Name
    Set cells = table.Range
    Checked lp_book_add_table_w(book, sheet, cells.Row - 1, cells.Column - 1, cells.Rows.Count, cells.Columns.Count, _
        StrPtr(title), CLng(table.ShowHeaders), CLng(table.ShowTotals))
End Sub

' Excel gives a relative reference in a name as seen from the active cell.
Private Sub CopyNames(ByVal source As Workbook)
    Dim defined As Name, title As String, formula As String, mark As Long, scope As Long, row As Long, column As Long
    If TypeName(ActiveSheet) = "Worksheet" Then
        row = ActiveCell.Row - 1
        column = ActiveCell.Column - 1
    End If
    For Each defined In source.Names
        mark = InStrRev(defined.Name, "!")
        title = Mid$(defined.Name, mark + 1)
        formula = FormulaOf(defined)
        scope = -1
        If mark > 0 Then scope = IndexOfSheet(source, Left$(defined.Name, mark - 1))
        If mark = 0 Or scope >= 0 Then
            Checked lp_book_define_name_w(book, scope, StrPtr(title), StrPtr(formula), row, column)
        End If
    Next defined
End Sub

' Some names that Excel makes for itself cannot be read.
Private Function FormulaOf(ByVal defined As Name) As String
    FormulaOf = "=#NAME?"
    On Error Resume Next
    FormulaOf = defined.RefersTo
End Function

' The position from 0 among the worksheets of a name that may be in quotes, or -1.
Private Function IndexOfSheet(ByVal source As Workbook, ByVal title As String) As Long
    Dim sheet As Worksheet, index As Long
    If Left$(title, 1) = "'" Then title = Replace(Mid$(title, 2, Len(title) - 2), "''", "'")
    IndexOfSheet = -1
    For Each sheet In source.Worksheets
        If sheet.Name = title Then IndexOfSheet = index
        index = index + 1
    Next sheet
End Function

' One cell gives no array.
Private Function AsArray(ByVal content As Variant) As Variant
    Dim one(1 To 1, 1 To 1) As Variant
    If IsArray(content) Then
        AsArray = content
    Else
        one(1, 1) = content
        AsArray = one
    End If
End Function

Private Function ErrorText(ByVal number As Long) As String
    Select Case number
        Case xlErrDiv0: ErrorText = "#DIV/0!"
        Case xlErrNA: ErrorText = "#N/A"
        Case xlErrName: ErrorText = "#NAME?"
        Case xlErrNull: ErrorText = "#NULL!"
        Case xlErrNum: ErrorText = "#NUM!"
        Case xlErrRef: ErrorText = "#REF!"
        Case Else: ErrorText = "#VALUE!"
    End Select
End Function
