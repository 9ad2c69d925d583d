' Carries values to Python and back. An error crosses as a marker: see markers.py.
Option Explicit
Option Private Module

Private Const MARK As Long = $mark
Private Const VALUE_ERROR As Long = 2015
Private Const NULL_ERROR As Long = 2000

Public CallsMade As Double

' Gives #VALUE! if the arguments cannot be read, and #NULL! if Python cannot be reached.
Public Function ShaftwrightCall(ByVal FunctionName As String, ByVal Given As Variant) As Variant
    Dim Plain As Variant
    CallsMade = CallsMade + 1
    On Error GoTo Failed
    ShaftwrightCall = CVErr(VALUE_ERROR)
    Plain = Outgoing(Given)
    ShaftwrightCall = CVErr(NULL_ERROR)
    ShaftwrightCall = Translated(AskPython(FunctionName, Plain), False)
Failed:
End Function

Private Function Outgoing(ByVal Given As Variant) As Variant
    Dim Last As Long, Place As Long
    Dim Plain() As Variant
    Last = LBound(Given) - 1
    For Place = LBound(Given) To UBound(Given)
        If Not IsMissing(Given(Place)) Then Last = Place
    Next
    Outgoing = Array()
    If Last < LBound(Given) Then Exit Function
    ReDim Plain(0 To Last - LBound(Given))
    For Place = LBound(Given) To Last
        If IsObject(Given(Place)) Then
            ' Value2 would give only the first of several areas.
            If Given(Place).Areas.Count > 1 Then Err.Raise 5
            Plain(Place - LBound(Given)) = Translated(Given(Place).Value2, True)
        ElseIf Not IsMissing(Given(Place)) Then
            Plain(Place - LBound(Given)) = Translated(Given(Place), True)
        End If
    Next
    Outgoing = Plain
End Function

Private Function Translated(ByVal Content As Variant, ByVal ToPython As Boolean) As Variant
    Dim Down As Long, Across As Long
    If Not IsArray(Content) Then
        Content = TranslatedCell(Content, ToPython)
    ElseIf HasColumns(Content) Then
        For Down = LBound(Content, 1) To UBound(Content, 1)
            For Across = LBound(Content, 2) To UBound(Content, 2)
                Content(Down, Across) = TranslatedCell(Content(Down, Across), ToPython)
            Next
        Next
    Else
        For Across = LBound(Content) To UBound(Content)
            Content(Across) = TranslatedCell(Content(Across), ToPython)
        Next
    End If
    Translated = Content
End Function

Private Function TranslatedCell(ByVal Content As Variant, ByVal ToPython As Boolean) As Variant
    TranslatedCell = Content
    If ToPython Then
        If IsError(Content) Then TranslatedCell = ChrW(MARK) & CLng(Content)
    ElseIf VarType(Content) = vbString Then
        If Left(Content, 1) = ChrW(MARK) Then TranslatedCell = CVErr(CLng(Mid(Content, 2)))
    End If
End Function

Private Function HasColumns(ByRef Content As Variant) As Boolean
    On Error GoTo OneDimension
    HasColumns = UBound(Content, 2) >= LBound(Content, 2)
OneDimension:
End Function
