' Makes a workbook's calls reach this add-in. Nothing else in it is touched.
Option Explicit
Option Private Module

Private Const EXCEL_LINKS As Long = 1
Private Const FORMULA_CELLS As Long = -4123
Private Const PART_OF_CELL As Long = 2

Public Sub Adopt(ByVal Book As Object, ByVal AddInPath As String)
    Dim WasSaved As Boolean
    On Error GoTo Finished
    If Book.IsAddin Then Exit Sub
    WasSaved = Book.Saved
    Relink Book, AddInPath
    Rebind Book
    Book.Saved = WasSaved
Finished:
End Sub

' Excel saves a call with the add-in's path, which is another on each PC.
Public Sub Relink(ByVal Book As Object, ByVal AddInPath As String)
    Dim Links As Variant, Link As Variant, Tail As String
    Links = Book.LinkSources(EXCEL_LINKS)
    If Not IsArray(Links) Then Exit Sub
    Tail = LCase("\$add_in")
    For Each Link In Links
        If Right("\" & LCase(Replace(Link, "/", "\")), Len(Tail)) = Tail And LCase(Link) <> LCase(AddInPath) Then
            Book.ChangeLink Link, AddInPath, EXCEL_LINKS
        End If
    Next
End Sub

' A plain name in a file may not bind on opening. If calculating our cells never reaches us, they are entered again.
Public Sub Rebind(ByVal Book As Object)
    Dim Ours As New Collection
    Dim Sheet As Object, Target As Object
    Dim Before As Double
    For Each Sheet In Book.Worksheets
        Before = CallsMade
        Gather Sheet, Ours
        If CallsMade > Before Then Exit Sub
    Next
    For Each Target In Ours
        EnterAgain Target
    Next
End Sub

Private Sub Gather(ByVal Sheet As Object, ByVal Ours As Collection)
    Dim Area As Object, Cell As Object, Target As Object
    Dim Before As Double
    Before = CallsMade
    On Error GoTo NoFormulas
    For Each Area In Sheet.UsedRange.SpecialCells(FORMULA_CELLS).Areas
        If MayCallUs(Area.Formula) Then
            For Each Cell In Area.Cells
                Set Target = Cell
                If Cell.HasArray Then Set Target = Cell.CurrentArray
                If Cell.Address = Target.Cells(1, 1).Address And CalledIn(Cell.Formula) <> "" Then
                    Target.Calculate
                    If CallsMade > Before Then Exit Sub
                    Ours.Add Target
                End If
            Next
        End If
    Next
NoFormulas:
End Sub

Private Function MayCallUs(ByVal Formulas As Variant) As Boolean
    Dim Content As Variant
    If Not IsArray(Formulas) Then Formulas = Array(Formulas)
    For Each Content In Formulas
        MayCallUs = CalledIn(CStr(Content)) <> ""
        If MayCallUs Then Exit Function
    Next
End Function

' The name of one of our functions that a formula calls, or empty text. All our names have an underscore.
Public Function CalledIn(ByVal Content As String) As String
    Dim Candidate As Variant
    If InStr(Content, "_") = 0 Then Exit Function
    Content = UCase(Replace(Content, "_xludf.", ""))
    For Each Candidate In Split($function_names)
        If Content Like "*[!A-Z0-9_.]" & Candidate & "(*" Then
            CalledIn = Candidate
            Exit Function
        End If
    Next
End Function

' Replacing text makes Excel read the formula anew. Setting FormulaArray would fail beyond 255 characters.
Private Sub EnterAgain(ByVal Target As Object)
    Dim Content As String, Called As String
    On Error Resume Next
    Content = Target.Cells(1, 1).Formula
    Called = CalledIn(Content) & "("
    If InStr(Content, "_xludf.") > 0 Then
        Target.Replace "_xludf.", "", PART_OF_CELL, , False
    Else
        Target.Replace Called, Called, PART_OF_CELL, , False
    End If
End Sub
