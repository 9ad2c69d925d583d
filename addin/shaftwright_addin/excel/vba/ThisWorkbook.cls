Option Explicit

Private WithEvents Host As Application

Private Sub Workbook_Open()
    Dim Book As Workbook
    Set Host = Application
    For Each Book In Application.Workbooks
        Adopt Book, ThisWorkbook.FullName
    Next
End Sub

Private Sub Host_WorkbookOpen(ByVal Wb As Workbook)
    Adopt Wb, ThisWorkbook.FullName
End Sub
