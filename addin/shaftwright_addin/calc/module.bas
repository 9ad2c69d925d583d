' Shaftwright's worksheet functions. "shaftwright install calc" writes this module, and "uninstall" removes it.
Option Compatible
Option Explicit

Global ShaftwrightRelay As Object

Private Function ShaftwrightCall(FunctionName As String, Given As Variant) As Variant
    Dim Answer As Variant, Cells As Variant
    Dim Down As Long, Across As Long
    On Error GoTo Unreachable
    If IsNull(ShaftwrightRelay) Then
        ShaftwrightRelay = CreateUnoService("com.sun.star.script.provider.MasterScriptProviderFactory") _
            .createScriptProvider("") _
            .getScript("vnd.sun.star.script:shaftwright_relay.py$call?language=Python&location=user")
    End If
    Answer = ShaftwrightRelay.invoke(Array(FunctionName, Given), Array(), Array())
    If Not IsArray(Answer) Then
        ShaftwrightCall = Answer
        Exit Function
    End If
    Dim Grid(0 To UBound(Answer), 0 To UBound(Answer(0))) As Variant
    For Down = 0 To UBound(Answer)
        Cells = Answer(Down)
        For Across = 0 To UBound(Cells)
            Grid(Down, Across) = Cells(Across)
        Next
    Next
    ShaftwrightCall = Grid
    Exit Function
Unreachable:
    ' Basic cannot make an error value, but Calc shows one for an array that has no cells.
    Dim Nowhere(0, 0, 0) As Variant
    ShaftwrightCall = Nowhere
End Function
