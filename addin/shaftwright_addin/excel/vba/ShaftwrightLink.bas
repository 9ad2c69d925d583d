' The link to Python, through xlwings' DLL. What is run was fixed when the add-in was built: nothing is read from a
' workbook or a settings file. The DLL keeps one process for each command line, so all workbooks share one.
Option Explicit
Option Private Module

#If Win64 Then
Private Const DLL_NAME As String = "xlwings64-$version.dll"
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-$version.dll" (ByRef Outcome As Variant, ByVal CommandLine As String, ByVal Activation As Long) As Long
#Else
Private Const DLL_NAME As String = "xlwings32-$version.dll"
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-$version.dll" (ByRef Outcome As Variant, ByVal CommandLine As String, ByVal Activation As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal FilePath As LongPtr) As LongPtr

Private Const SECONDS_BEFORE_RETRY As Double = 5

Private IsLoaded As Boolean
Private RetryAt As Double

Public Function AskPython(ByVal FunctionName As String, ByVal Plain As Variant) As Variant
    Dim Server As Variant, DllPath As String, CommandLine As String
    ' A Python that won't start is not tried again for every cell of one recalculation.
    If CDbl(Now) < RetryAt Then Err.Raise 1000
    If Not IsLoaded Then
        DllPath = $dll_folder & "\" & DLL_NAME
        If LoadLibraryW(StrPtr(DllPath)) = 0 Then Err.Raise 53
        IsLoaded = True
    End If
    CommandLine = $command
    If XLPyDLLActivateAuto(Server, CommandLine, 1) <> 0 Then
        RetryAt = CDbl(Now) + SECONDS_BEFORE_RETRY / 86400
        Err.Raise 1000
    End If
    ' Given the workbook, xlwings would search it for Python code.
    AskPython = Server.CallUDF("shaftwright_addin.excel.udfs", FunctionName, Plain)
End Function
