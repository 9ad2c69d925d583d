' The ribbon's buttons.
Option Explicit
Option Private Module

Private Const ONE_WORKSHEET As Long = -4167
Private Const UNREACHABLE As String = "Python cannot be reached. Run ""shaftwright doctor"" in a terminal."

Public Sub ShaftwrightNew(ByVal Control As Object)
    On Error GoTo Failed
    Adopt Workbooks.Add(CStr(Asked("template_path", Array(Control.Tag)))), ThisWorkbook.FullName
    Exit Sub
Failed:
    MsgBox Err.Description, vbExclamation, "Shaftwright"
End Sub

Public Sub ShaftwrightExplain(ByVal Control As Object)
    On Error GoTo Failed
    ShowTable ExplanationOf(ActiveCell)
    Exit Sub
Failed:
    MsgBox Err.Description, vbExclamation, "Shaftwright"
End Sub

Public Sub ShaftwrightReference(ByVal Control As Object)
    On Error GoTo Failed
    ShowTable Asked("reference", Array())
    Exit Sub
Failed:
    MsgBox Err.Description, vbExclamation, "Shaftwright"
End Sub

' Python picks the call out of the formula, Excel evaluates its arguments, and Python gives the working.
Public Function ExplanationOf(ByVal Cell As Object) As Variant
    Dim Plan As Variant, Given() As Variant
    Dim Place As Long
    Plan = Asked("call_in", Array(Anchor(Cell).Formula))
    If Plan(0, 0) = "follow" Then
        Set Cell = Cell.Worksheet.Evaluate(Plan(1, 0))
        Plan = Asked("call_in", Array(Anchor(Cell).Formula))
    End If
    If Plan(0, 0) <> "call" Then Err.Raise 1000, , "Select a cell that calls a Shaftwright function."
    ReDim Given(0 To UBound(Plan, 1) - 1)
    Given(0) = Plan(1, 0)
    For Place = 2 To UBound(Plan, 1)
        If Plan(Place, 0) <> "" Then Given(Place - 1) = Cell.Worksheet.Evaluate(Plan(Place, 0))
    Next
    ExplanationOf = Asked("explanation", Given)
End Function

' The cell that holds the formula of a spilled result. Older versions of Excel have no spills.
Private Function Anchor(ByVal Cell As Object) As Object
    Set Anchor = Cell
    On Error GoTo NoSpills
    If Cell.HasSpill Then Set Anchor = Cell.SpillParent
NoSpills:
End Function

Private Function Asked(ByVal Service As String, ByVal Given As Variant) As Variant
    Dim Answer As Variant
    Answer = ShaftwrightCall(Service, Given)
    If IsError(Answer) Then Err.Raise 1000, , UNREACHABLE
    Asked = Answer
End Function

Private Sub ShowTable(ByVal Content As Variant)
    Dim Book As Object, Target As Object
    Set Book = Workbooks.Add(ONE_WORKSHEET)
    Set Target = Book.Worksheets(1).Range("A1").Resize(UBound(Content, 1) + 1, UBound(Content, 2) + 1)
    Target.Value = Content
    Target.Offset(0, 1).Columns.AutoFit
    Target.Columns(1).ColumnWidth = 18
    Book.Saved = True
End Sub
